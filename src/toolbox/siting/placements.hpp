#pragma once

// Where the products of an IFC file lie.

#include "toolbox/core/measures.hpp"

namespace stepgraph::toolbox::detail {

/// Returns where a product lies in its project. One that states no placement is at the origin. One whose placement
/// cannot be worked out gives nothing, with a warning. A file works out each placement once.
std::optional<Placement> ifc_placement_of(const Ref& product);

}  // namespace stepgraph::toolbox::detail
