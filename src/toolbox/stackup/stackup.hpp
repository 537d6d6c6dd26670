#pragma once

#include "stepgraph/toolbox/stackup.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::toolbox::detail {

/// Throws if the dimension has no value, or a fit instead of numbers.
Contributor contributor_of(const Dimension& dimension, const std::string& name, double factor);
/// Half of the most clearance. Throws if the bolt is larger than the hole.
Contributor shift_between(const Contributor& hole, const Contributor& bolt, const std::string& name);
void check_contributor(const Contributor& one);

/// A face, or a supplemental plane or cylinder, of one occurrence.
struct FaceOf {
  Component component;
  std::uint64_t instance = 0;
};
Chain find_loop(Tree& tree, const FaceOf& from, const FaceOf& to, Diagnostics& diagnostics);

}  // namespace stepgraph::toolbox::detail
