#pragma once

// Cuts the lines of a mesh, for IFC's half spaces.

#include "toolbox/shape/mesh.hpp"

namespace stepgraph::toolbox::detail {

/// Returns what of a line has `side * z >= 0`. A loop is closed again along the cut.
Line cut_at_plane(const Line& line, double side);
/// Tells whether a point is within a closed line, or very near it, seen along z.
bool is_near_or_in(const Line& boundary, const Vector& point);

}  // namespace stepgraph::toolbox::detail
