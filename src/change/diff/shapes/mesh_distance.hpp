#pragma once

#include "change/diff/closeness.hpp"

namespace stepgraph::comparing {

using Triangle = std::array<Vector, 3>;

/// Tells whether the corners and the centres of all `triangles` are within `distance` of some of `others`.
bool lies_along(const std::vector<Triangle>& triangles, std::vector<Triangle> others, double distance);

}  // namespace stepgraph::comparing
