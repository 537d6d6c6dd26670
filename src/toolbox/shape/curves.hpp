#pragma once

// Curves as points, in STEP and in IFC.

#include "toolbox/shape/mesh.hpp"

namespace stepgraph::toolbox::detail {

inline constexpr int steps_in_a_turn = 48;

/// A circle or an ellipse, in the xy plane of its frame.
struct Conic {
  Placement frame;
  double x_radius = 0;
  double y_radius = 0;

  static Conic of(const Ref& curve, double scale);
  Vector at(double radians) const;
  /// Goes anticlockwise, and has both ends. If they are the same, it goes all the way round.
  Line from_to(const Vector& start, const Vector& end) const;
  Line all_round() const { return from_to(at(0), at(0)); }
};
inline bool is_conic(const Ref& curve) { return curve.slot("radius") || curve.slot("semi_axis_1"); }

/// Returns points along a B-spline or a polyline. Any other curve gives none.
Line along_spline(const Ref& spline, double scale);
/// Returns the part of a curve between two of its points, with both.
Line stretch_of(const Ref& curve, double scale, Vector start, Vector end, bool is_reversed);
/// Returns points along an edge_curve, from its start to its end. An unknown kind of curve gives just those two.
Line line_along(const Ref& edge, double scale);
/// Returns all the points of an IfcIndexedPolyCurve, whatever its segments say.
Line listed_points_of(const Ref& curve, double scale);
/// Returns the circle on which the points follow each other anticlockwise, or nothing if they lie in a row.
std::optional<Conic> circle_through(const Vector& start, const Vector& middle, const Vector& end);
/// Three points that lie in a row give just themselves.
Line arc_through(const Vector& start, const Vector& middle, const Vector& end);

}  // namespace stepgraph::toolbox::detail
