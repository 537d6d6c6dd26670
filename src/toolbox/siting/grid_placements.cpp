#include "toolbox/siting/grid_placements.hpp"

#include <algorithm>

#include "base/cancellation.hpp"

namespace stepgraph::toolbox::detail::siting {
namespace {

/// A grid axis, moved to its left by an offset.
class ShiftedAxis {
 public:
  ShiftedAxis(const Ref& axis, double offset, Routes& routes)
      : route_(routes.of(required(axis, "axiscurve"))),
        sense_(axis.text("samesense") == "f" ? -1 : 1),
        offset_(sense_ * offset) {}

  const Route& route() const { return route_; }
  Vector point_at(double distance) const { return route_.at(distance) * Vector{0, offset_, 0}; }
  Vector heading_at(double distance) const { return scaled(route_.at(distance).x_axis(), sense_); }

  /// Returns how far the point moves for each millimetre along the axis. In a bend, the offset changes that.
  Vector velocity_at(double distance) const {
    constexpr double step = 0.1;
    const Placement frame = route_.at(distance);
    const Vector turn = difference(frame.y_axis(), route_.at(distance - step).y_axis());
    const double stretch = 1 + offset_ * dot(turn, frame.x_axis()) / step;
    return scaled(frame.x_axis(), stretch);
  }

 private:
  const Route& route_;
  double sense_;
  double offset_;
};

/// A distance along each of two axes.
struct Crossing {
  double first = 0;
  double second = 0;
};

// This is Newton's method, in the plan.
std::optional<Crossing> crossing_near(Crossing guess, const ShiftedAxis& first, const ShiftedAxis& second) {
  constexpr int most_steps = 40;
  constexpr double precision = 1e-4;
  constexpr double least_sine = 1e-9;
  for (int i = 0; i < most_steps; ++i) {
    const Vector gap = difference(second.point_at(guess.second), first.point_at(guess.first));
    const Vector along_first = first.velocity_at(guess.first);
    const Vector along_second = second.velocity_at(guess.second);
    const double sine = cross(along_first, along_second).z;
    if (std::isnan(sine) || std::abs(sine) < least_sine) return std::nullopt;
    guess.first += cross(gap, along_second).z / sine;
    guess.second += cross(gap, along_first).z / sine;
    if (std::hypot(gap.x, gap.y) <= precision) return guess;
  }
  return std::nullopt;
}

// Pairs each landmark of either axis with the nearest of the other.
std::vector<Crossing> guesses_for(const ShiftedAxis& first, const ShiftedAxis& second) {
  using Landmark = std::pair<double, Vector>;
  const auto landmarks_of = [](const ShiftedAxis& axis) {
    std::vector<Landmark> landmarks;
    for (const double distance : axis.route().landmarks()) landmarks.emplace_back(distance, axis.point_at(distance));
    return landmarks;
  };
  const auto nearest = [](const std::vector<Landmark>& landmarks, const Vector& point) {
    base::stop_if_cancelled();
    return std::ranges::min(landmarks, {},
                            [&](const Landmark& other) { return length_of(difference(other.second, point)); })
        .first;
  };
  const std::vector<Landmark> on_first = landmarks_of(first);
  const std::vector<Landmark> on_second = landmarks_of(second);
  std::vector<Crossing> guesses;
  for (const auto& [distance, point] : on_first) guesses.push_back({distance, nearest(on_second, point)});
  for (const auto& [distance, point] : on_second) guesses.push_back({nearest(on_first, point), distance});
  return guesses;
}

// An offset may move a crossing past the ends of the axes, so the one that is least far past them counts.
Crossing crossing_of(const Ref& intersection, const ShiftedAxis& first, const ShiftedAxis& second) {
  std::vector<Crossing> found;
  for (const Crossing& guess : guesses_for(first, second)) {
    if (const std::optional<Crossing> crossing = crossing_near(guess, first, second)) found.push_back(*crossing);
  }
  if (found.empty()) throw Unworkable(intersection, "has axes that do not cross");
  const auto overshoot = [&](const Crossing& crossing) {
    return first.route().extent().overshoot(crossing.first) + second.route().extent().overshoot(crossing.second);
  };
  const Crossing best = std::ranges::min(found, {}, overshoot);
  const bool has_rival = std::ranges::any_of(found, [&](const Crossing& other) {
    return overshoot(other) <= overshoot(best) + slack &&
           length_of(difference(first.point_at(other.first), first.point_at(best.first))) > slack;
  });
  if (has_rival) throw Unworkable(intersection, "has axes that cross more than once");
  return best;
}

// The x axis of the frame follows the first of the grid's axes.
Placement frame_of_intersection(const Ref& intersection, Routes& routes) {
  const Refs axes = intersection.all("intersectingaxes");
  if (axes.size() != 2) throw Unworkable(intersection, "does not name two axes");
  const Vector offsets = vector_of(intersection.value("offsetdistances"), ifc_scale(intersection.file()).length);
  const ShiftedAxis first(axes[0], offsets.x, routes);
  const ShiftedAxis second(axes[1], offsets.y, routes);
  const double distance = crossing_of(intersection, first, second).first;
  return Placement::at(sum(first.point_at(distance), {0, 0, offsets.z}), {0, 0, 1}, first.heading_at(distance));
}

}  // namespace

Placement frame_on_grid(const Ref& placement, Routes& routes) {
  const Placement frame = frame_of_intersection(required(placement, "placementlocation"), routes);
  if (!placement.value("placementrefdirection").is(model::Kind::reference)) return frame;
  const Ref aim = required(placement, "placementrefdirection");
  const Vector x_axis = aim.is("ifcvirtualgridintersection")
                            ? difference(frame_of_intersection(aim, routes).origin(), frame.origin())
                            : vector_of(aim.value("directionratios"), 1);
  if (x_axis.x == 0 && x_axis.y == 0) throw Unworkable(aim, "gives no direction in the plane of the grid");
  return Placement::at(frame.origin(), {0, 0, 1}, x_axis);
}

}  // namespace stepgraph::toolbox::detail::siting
