#include "toolbox/siting/route.hpp"

#include <algorithm>

namespace stepgraph::toolbox::detail::siting {

Ref required(const Ref& owner, std::string_view attribute) {
  const Ref target = owner[attribute];
  if (!target) throw Unworkable(owner, fmt::format("has no {}", attribute));
  return target;
}

double required_number(const Ref& owner, std::string_view attribute) {
  const std::optional<double> number = owner.number(attribute);
  if (!number) throw Unworkable(owner, fmt::format("has no {}", attribute));
  return *number;
}

Placement required_frame(const Ref& owner, std::string_view attribute) {
  const Ref frame = required(owner, attribute);
  const Ref location = required(frame, "location");
  if (elements_of(location.value("coordinates")).empty()) throw Unworkable(location, "gives no coordinates");
  return placement_of(frame, ifc_scale(owner.file()).length);
}

Placement upright_frame(const Vector& origin, const Vector& forward) {
  const Vector left = normalised(cross({0, 0, 1}, forward)).value_or(Vector{0, 1, 0});
  return Placement::at(origin, cross(forward, left), forward);
}

std::vector<double> Route::landmarks() const {
  constexpr int steps = 16;
  constexpr double least_bend = 1e-9;
  const std::optional<double> round = period();
  const Extent range = round ? Extent{0, *round} : extent();
  if (!range.is_bounded()) return {0};
  std::vector<double> distances;
  const Vector first_heading = at(range.start).x_axis();
  bool is_straight = true;
  for (int i = 0; i <= steps; ++i) {
    distances.push_back(std::lerp(range.start, range.end, static_cast<double>(i) / steps));
    if (length_of(difference(at(distances.back()).x_axis(), first_heading)) > least_bend) is_straight = false;
  }
  if (is_straight) return {range.start, range.end};
  return distances;
}

bool holds_a_parameter(const Ref& owner, std::string_view attribute) {
  const std::optional<std::size_t> slot = owner.slot(attribute);
  if (!slot) return false;
  const model::Value value = owner.instance()->values()[*slot];
  return value.is(model::Kind::typed) && value.symbol().name == "ifcparametervalue";
}

double distance_in(const Ref& owner, std::string_view attribute, const Route& route) {
  const double number = required_number(owner, attribute);
  return holds_a_parameter(owner, attribute) ? route.distance_at(number) : number * ifc_scale(owner.file()).length;
}

double distance_of(const Ref& point, const Route& route) {
  constexpr int steps = 32;
  const Vector target = point_of(point, ifc_scale(point.file()).length);
  double best = 0;
  double least_gap = HUGE_VAL;
  for (double distance : route.landmarks()) {
    for (int i = 0; i < steps; ++i) {
      const Placement frame = route.at(distance);
      const double ahead = dot(difference(target, frame.origin()), frame.x_axis());
      if (distance + ahead == distance) break;
      distance += ahead;
    }
    const double gap = length_of(difference(target, route.at(distance).origin())) + route.extent().overshoot(distance);
    if (gap < least_gap) {
      least_gap = gap;
      best = distance;
    }
  }
  if (least_gap > slack) throw Unworkable(point, "is not on the curve that it trims");
  return best;
}

Vector offsets_of(const Ref& point) {
  const Vector stated{point.number("offsetlongitudinal").value_or(0), point.number("offsetlateral").value_or(0),
                      point.number("offsetvertical").value_or(0)};
  return scaled(stated, ifc_scale(point.file()).length);
}

}  // namespace stepgraph::toolbox::detail::siting
