#include "toolbox/shape/mesh.hpp"

#include <algorithm>

#include "toolbox/core/vectors.hpp"

namespace stepgraph::toolbox::detail {
namespace {

std::vector<double> numbers_in(model::Value list) {
  std::vector<double> numbers;
  for (const model::Value one : elements_of(list)) numbers.push_back(number_of(one).value_or(0));
  return numbers;
}

std::vector<Vector> between(std::vector<Vector> points, const Vector& start, const Vector& end) {
  const auto nearest = [&](const Vector& to) {
    return std::ranges::min_element(points, {}, [&](const Vector& one) { return length_of(difference(one, to)); });
  };
  if (points.empty()) return {start, end};
  // A closed curve may be entered anywhere, and left past its seam.
  if (length_of(difference(points.front(), points.back())) < 1e-6)
    std::rotate(points.begin(), nearest(start), points.end());
  const auto first = nearest(start);
  const auto last = start == end ? points.end() : nearest(end);
  std::vector<Vector> stretch{start};
  if (first < last) stretch.insert(stretch.end(), first + 1, last);
  stretch.push_back(end);
  return stretch;
}

}  // namespace

Conic Conic::of(const Ref& curve, double scale) {
  const auto radius = [&](std::string_view axis) {
    return scale * curve.number("radius").value_or(curve.number(axis).value_or(0));
  };
  return {placement_of(curve["position"], scale), radius("semi_axis_1"), radius("semi_axis_2")};
}

Vector Conic::at(double radians) const { return frame * Vector{a * std::cos(radians), b * std::sin(radians), 0}; }

std::vector<Vector> Conic::from_to(const Vector& start, const Vector& end) const {
  constexpr double turn = 2 * std::numbers::pi;
  const auto angle_of = [&](const Vector& point) {
    const Vector inside = frame.inverse() * point;
    return std::atan2(inside.y * a, inside.x * b);
  };
  const double first = angle_of(start);
  double sweep = std::fmod(angle_of(end) - first + turn, turn);
  if (!(sweep > 1e-9)) sweep = turn;
  const int steps = static_cast<int>(std::ceil(sweep / turn * steps_in_a_turn));
  std::vector<Vector> points{start};
  for (int i = 1; i < steps; ++i) points.push_back(at(first + sweep * i / steps));
  points.push_back(end);
  return points;
}

// De Boor's algorithm. With no knots that fit, the control points stand in for the curve.
std::vector<Vector> along_spline(const Ref& spline, double scale) {
  constexpr int steps_in_a_span = 6;
  constexpr double highest_degree = 32;
  std::vector<Vector> controls;
  for (const Ref& point : spline.all(spline.slot("points") ? "points" : "control_points_list"))
    controls.push_back(point_of(point, scale));
  const auto degree = static_cast<std::size_t>(std::clamp(spline.number("degree").value_or(1), 1.0, highest_degree));
  const std::vector<double> values = numbers_in(spline.value("knots")),
                            counts = numbers_in(spline.value("knot_multiplicities"));
  std::vector<double> knots, weights = numbers_in(spline.value("weights_data"));
  for (std::size_t i = 0; i < std::min(values.size(), counts.size()); ++i)
    knots.insert(knots.end(), static_cast<std::size_t>(std::clamp(counts[i], 0.0, highest_degree + 1)), values[i]);
  if (knots.size() != controls.size() + degree + 1) return controls;
  weights.resize(controls.size(), 1);

  std::vector<Vector> points;
  for (std::size_t span = degree; span < controls.size(); ++span) {
    for (int step = 0; step <= steps_in_a_span && knots[span + 1] > knots[span]; ++step) {
      const double t = std::lerp(knots[span], knots[span + 1], static_cast<double>(step) / steps_in_a_span);
      std::vector<std::array<double, 4>> level;
      for (std::size_t i = span - degree; i <= span; ++i)
        level.push_back(
            {controls[i].x * weights[i], controls[i].y * weights[i], controls[i].z * weights[i], weights[i]});
      for (std::size_t round = 1; round <= degree; ++round) {
        for (std::size_t j = degree; j >= round; --j) {
          const double from = knots[span - degree + j];
          const double share = (t - from) / (knots[span + 1 + j - round] - from);
          for (std::size_t axis = 0; axis < 4; ++axis)
            level[j][axis] = std::lerp(level[j - 1][axis], level[j][axis], share);
        }
      }
      if (step > 0 || points.empty())
        points.push_back(scaled({level[degree][0], level[degree][1], level[degree][2]}, 1 / level[degree][3]));
    }
  }
  return points;
}

std::vector<Vector> stretch_of(const Ref& curve, double scale, Vector start, Vector end, bool is_reversed) {
  if (is_reversed) std::swap(start, end);
  std::vector<Vector> points =
      is_conic(curve) ? Conic::of(curve, scale).from_to(start, end) : between(along_spline(curve, scale), start, end);
  if (is_reversed) std::ranges::reverse(points);
  return points;
}

std::vector<Vector> line_along(const Ref& edge, double scale) {
  Ref curve = edge["edge_geometry"];
  bool is_reversed = edge.text("same_sense") == "f";
  for (const std::string_view inner : {"curve_3d", "basis_curve"}) {
    if (!curve[inner]) continue;
    is_reversed = is_reversed != (curve.text("sense_agreement") == "f");
    curve = curve[inner];
  }
  return stretch_of(curve, scale, point_of(edge["edge_start"]["vertex_geometry"], scale),
                    point_of(edge["edge_end"]["vertex_geometry"], scale), is_reversed);
}

std::vector<Vector> points_at(const Ref& set, model::Value indexes, double scale) {
  const Ref list = set[set.slot("points") ? "points" : "coordinates"];
  const std::span<const model::Value> points =
      elements_of(list.value(list.slot("coordlist") ? "coordlist" : "position_coords"));
  const std::span<const model::Value> chosen = elements_of(set.value("pnindex"));
  const auto member = [](std::span<const model::Value> all, model::Value index) {
    const double number = number_of(index).value_or(0);
    return number >= 1 && number <= static_cast<double>(all.size()) ? all[static_cast<std::size_t>(number) - 1]
                                                                    : model::Value();
  };
  std::vector<Vector> found;
  for (const model::Value index : elements_of(indexes)) {
    const model::Value point = member(points, chosen.empty() ? index : member(chosen, index));
    if (!point.is(model::Kind::list)) return {};
    found.push_back(vector_of(point, scale));
  }
  return found;
}

std::vector<Vector> corners_of(const Ref& face, double scale) {
  std::vector<Vector> corners;
  for (const std::string_view kind : {"triangles", "triangle_strips", "triangle_fans", "coordindex"}) {
    for (const model::Value list : elements_of(face.value(kind))) {
      const std::vector<Vector> run = points_at(face, list, scale);
      const bool is_a_fan = kind == "triangle_fans";
      for (std::size_t i = 2; i < run.size(); ++i)
        corners.insert(corners.end(),
                       {run[is_a_fan ? 0 : i - 2 + i % 2], run[is_a_fan ? i - 1 : i - 1 - i % 2], run[i]});
    }
  }
  return corners;
}

}  // namespace stepgraph::toolbox::detail
