#include "toolbox/shape/curves.hpp"

#include <algorithm>

namespace stepgraph::toolbox::detail {
namespace {

// Returns the points that lie between the two, with those as its ends.
Line cut_between(Line points, const Vector& start, const Vector& end) {
  if (points.empty()) return {start, end};
  const auto nearest = [&](const Vector& target) {
    return std::ranges::min_element(points, {},
                                    [&](const Vector& point) { return length_of(difference(point, target)); });
  };
  // A closed curve may be entered anywhere, and left past its seam.
  constexpr double widest_seam = 1e-6;
  if (length_of(difference(points.front(), points.back())) < widest_seam)
    std::rotate(points.begin(), nearest(start), points.end());
  const auto first = nearest(start);
  const auto last = start == end ? points.end() : nearest(end);
  Line stretch{start};
  if (first < last) stretch.insert(stretch.end(), first + 1, last);
  stretch.push_back(end);
  return stretch;
}

}  // namespace

Conic Conic::of(const Ref& curve, double scale) {
  const auto radius = [&](std::string_view semi_axis) {
    return scale * curve.number("radius").value_or(curve.number(semi_axis).value_or(0));
  };
  return {.frame = placement_of(curve["position"], scale),
          .x_radius = radius("semi_axis_1"),
          .y_radius = radius("semi_axis_2")};
}

Vector Conic::at(double radians) const {
  return frame * Vector{x_radius * std::cos(radians), y_radius * std::sin(radians), 0};
}

Line Conic::from_to(const Vector& start, const Vector& end) const {
  constexpr double turn = 2 * std::numbers::pi;
  constexpr double least_sweep = 1e-9;
  const Placement into_frame = frame.inverse();
  const auto angle_of = [&](const Vector& point) {
    const Vector inside = into_frame * point;
    return std::atan2(inside.y * x_radius, inside.x * y_radius);
  };
  const double first = angle_of(start);
  double sweep = std::fmod(angle_of(end) - first + turn, turn);
  if (std::isnan(sweep) || sweep <= least_sweep) sweep = turn;
  const int steps = static_cast<int>(std::ceil(sweep / turn * steps_in_a_turn));
  Line points{start};
  for (int i = 1; i < steps; ++i) points.push_back(at(first + sweep * i / steps));
  points.push_back(end);
  return points;
}

Line stretch_of(const Ref& curve, double scale, Vector start, Vector end, bool is_reversed) {
  const bool is_straight = curve.is_any_of({"line", "ifcline"});
  const bool has_points = curve.slot("points") || curve.slot("control_points_list");
  if (curve && !is_straight && !has_points && !is_conic(curve))
    note(curve, "{} is not worked out, so it is drawn as a straight line", curve.entity_name());
  if (is_reversed) std::swap(start, end);
  Line points = is_conic(curve) ? Conic::of(curve, scale).from_to(start, end)
                                : cut_between(along_spline(curve, scale), start, end);
  if (is_reversed) std::ranges::reverse(points);
  return points;
}

Line line_along(const Ref& edge, double scale) {
  Ref curve = edge["edge_geometry"];
  bool is_reversed = edge.text("same_sense") == "f";
  for (const std::string_view inner : {"curve_3d", "basis_curve"}) {
    if (!curve[inner]) continue;
    if (curve.text("sense_agreement") == "f") is_reversed = !is_reversed;
    curve = curve[inner];
  }
  return stretch_of(curve, scale, point_of(edge["edge_start"]["vertex_geometry"], scale),
                    point_of(edge["edge_end"]["vertex_geometry"], scale), is_reversed);
}

Line listed_points_of(const Ref& curve, double scale) {
  Line points;
  for (const model::Value point : elements_of(curve["points"].value("coordlist")))
    points.push_back(vector_of(point, scale));
  return points;
}

// The centre is the circumcentre of the three, taken from the middle one.
std::optional<Conic> circle_through(const Vector& start, const Vector& middle, const Vector& end) {
  constexpr double least_sine = 1e-9;
  const Vector back = difference(start, middle);
  const Vector on = difference(end, middle);
  const Vector normal = cross(on, back);
  const bool is_bent = length_of(normal) > least_sine * length_of(back) * length_of(on);
  if (!is_bent) return std::nullopt;
  const Vector chord = difference(scaled(on, dot(back, back)), scaled(back, dot(on, on)));
  const Vector to_centre = scaled(cross(normal, chord), 0.5 / dot(normal, normal));
  const double radius = length_of(to_centre);
  return Conic{.frame = Placement::at(sum(middle, to_centre), normal), .x_radius = radius, .y_radius = radius};
}

Line arc_through(const Vector& start, const Vector& middle, const Vector& end) {
  const std::optional<Conic> circle = circle_through(start, middle, end);
  return circle ? circle->from_to(start, end) : Line{start, middle, end};
}

}  // namespace stepgraph::toolbox::detail
