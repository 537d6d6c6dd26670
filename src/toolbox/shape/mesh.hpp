#pragma once

// Curves and tessellations as points, in STEP and in IFC.

#include "toolbox/shape/shape.hpp"

namespace stepgraph::toolbox::detail {

inline constexpr int steps_in_a_turn = 48;

/// A circle or an ellipse.
struct Conic {
  Placement frame;
  double a = 0, b = 0;

  static Conic of(const Ref& curve, double scale);
  Vector at(double radians) const;
  /// Anticlockwise, with both ends. If they are the same, all the way round.
  std::vector<Vector> from_to(const Vector& start, const Vector& end) const;
};
inline bool is_conic(const Ref& curve) { return curve.slot("radius") || curve.slot("semi_axis_1"); }

/// Of a B-spline or a polyline. Any other curve gives none.
std::vector<Vector> along_spline(const Ref& spline, double scale);
/// The part of a curve between two of its points, with both.
std::vector<Vector> stretch_of(const Ref& curve, double scale, Vector start, Vector end, bool is_reversed);
/// Points along an edge_curve, from its start to its end. An unknown kind of curve gives just those two.
std::vector<Vector> line_along(const Ref& edge, double scale);
/// Those of a tessellation or an indexed curve that `indexes` name; none if one is missing.
std::vector<Vector> points_at(const Ref& set, model::Value indexes, double scale);
/// Three corners for each triangle of a tessellated face or surface set.
std::vector<Vector> corners_of(const Ref& face, double scale);

}  // namespace stepgraph::toolbox::detail
