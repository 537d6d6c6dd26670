#pragma once

// What there is to draw of an IFC product.

#include "toolbox/shape/mesh.hpp"

namespace stepgraph::toolbox::detail {

using Line = std::vector<Vector>;

/// Curves and profiles as points. One of these serves one product, and bounds the work for it.
class IfcOutlines {
 public:
  explicit IfcOutlines(File& file);

  /// Throws if what is drawn nests too deep, or has too many points in all.
  void spend(const Ref& item, std::size_t points, int depth);
  /// Nothing for a kind that is not known.
  Line curve(const Ref& item, int depth);
  /// The outer loop and the voids.
  std::vector<Line> profile(const Ref& item, int depth);

  const Scale scale;

 private:
  Line trimmed(const Ref& item) const;
  Line indexed(const Ref& item) const;
  std::vector<Line> parametric(const Ref& item) const;

  std::size_t budget_;
};

void move_by(const Placement& frame, Line& line);
/// The edges and triangles of its body, in its own frame.
Mesh ifc_mesh(const Ref& product);

}  // namespace stepgraph::toolbox::detail
