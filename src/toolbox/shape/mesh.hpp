#pragma once

// What there is to draw of a product, in STEP and in IFC.

#include <set>

#include "stepgraph/toolbox/shape.hpp"
#include "toolbox/core/measures.hpp"

namespace stepgraph::toolbox::detail {

using Line = std::vector<Vector>;

/// Gathers the instances with an index that names no point.
using BadIndexes = std::set<Ref>;

struct IfcMesh {
  Mesh mesh;
  /// These solids gave edges, and no triangles.
  std::set<Ref> outlined_items;
};

/// These return the edges and triangles of its own shape, in its own frame.
Mesh step_mesh(const Node& node, BadIndexes& bad_indexes);
IfcMesh ifc_mesh(const Ref& product, BadIndexes& bad_indexes);

inline void move_by(const Placement& frame, std::vector<Vector>& points) {
  for (Vector& point : points) point = frame * point;
}

inline void extend(std::vector<Vector>& points, const std::vector<Vector>& more) {
  points.insert(points.end(), more.begin(), more.end());
}

/// Returns the line with its first point as its last one too.
inline Line closed(Line line) {
  if (!line.empty() && line.back() != line.front()) line.push_back(line.front());
  return line;
}

}  // namespace stepgraph::toolbox::detail
