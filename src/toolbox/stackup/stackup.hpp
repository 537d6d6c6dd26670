#pragma once

// What chains from tables and chains from models share.

#include "stepgraph/toolbox/stackup.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::toolbox::detail {

/// Whether a dimension names a fit, such as H7, and does not also give the limits that the fit stands for.
bool is_fit_without_limits(const Dimension& dimension);
/// Throws if the dimension is an angle, has no value, or has a fit instead of numbers.
Contributor contributor_of(const Dimension& dimension, const std::string& name, double factor);
/// Returns a shift of half the greatest clearance. It throws if the bolt is larger than the hole.
Contributor shift_between(const Contributor& hole, const Contributor& bolt, const std::string& name);
/// Throws if a number is not finite, or if the limits are the wrong way round.
void check_contributor(const Contributor& contributor);

/// A face, or a supplemental plane or cylinder, of one occurrence.
struct FaceOf {
  Component component;
  std::uint64_t instance = 0;
};
/// Returns the only chain that leads from one face to the other, or throws.
Chain find_loop(Tree& tree, const FaceOf& from, const FaceOf& to, Diagnostics& diagnostics);

}  // namespace stepgraph::toolbox::detail
