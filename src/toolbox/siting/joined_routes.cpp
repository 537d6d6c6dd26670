#include "toolbox/siting/joined_routes.hpp"

#include <algorithm>

#include "toolbox/shape/curves.hpp"
#include "toolbox/shape/tessellation.hpp"
#include "toolbox/siting/basic_routes.hpp"

namespace stepgraph::toolbox::detail::siting {
namespace {

// Returns the index of the range that has the value, given where each starts. The first and the last have no outer end.
std::size_t range_with(const std::vector<double>& starts, double value) {
  return static_cast<std::size_t>(std::lower_bound(starts.begin() + 1, starts.end(), value) - starts.begin()) - 1;
}

class Chain final : public Route {
 public:
  explicit Chain(std::vector<Leg> legs) {
    double parameter = 0;
    for (Leg& leg : legs) {
      const double own_span = leg.stretch.parameter_at(leg.stretch.length());
      const double span = leg.parameter_span.value_or(own_span);
      if (leg.stretch.length() > 0) {
        distances_.push_back(length_);
        parameters_.push_back(parameter);
        parameter_factors_.push_back(span / own_span);
        length_ += leg.stretch.length();
        stretches_.push_back(std::move(leg.stretch));
      }
      parameter += span;
    }
  }

  Placement at(double distance) const override {
    // A sum of lengths is rounded, which must not put a corner into the leg after it.
    constexpr double rounding = 1e-6;
    const std::size_t leg = range_with(distances_, distance - rounding);
    return stretches_[leg].at(distance - distances_[leg]);
  }

  Extent extent() const override { return {0, length_}; }

  double distance_at(double parameter) const override {
    const std::size_t leg = range_with(parameters_, parameter);
    return distances_[leg] + stretches_[leg].distance_at((parameter - parameters_[leg]) / parameter_factors_[leg]);
  }

  double parameter_at(double distance) const override {
    const std::size_t leg = range_with(distances_, distance);
    return parameters_[leg] + stretches_[leg].parameter_at(distance - distances_[leg]) * parameter_factors_[leg];
  }

  std::vector<double> landmarks() const override {
    std::vector<double> all;
    for (std::size_t leg = 0; leg < stretches_.size(); ++leg) {
      for (const double distance : stretches_[leg].landmarks()) all.push_back(distances_[leg] + distance);
    }
    return all;
  }

 private:
  /// These have an element for each leg that has a length. The numbers say where it starts.
  std::vector<Stretch> stretches_;
  std::vector<double> distances_;
  std::vector<double> parameters_;
  std::vector<double> parameter_factors_;
  double length_ = 0;
};

// Each side takes up one unit of the parameter, even if it has no length.
void add_sides(const Line& points, std::vector<Leg>& legs) {
  for (std::size_t i = 1; i < points.size(); ++i) {
    const Vector step = difference(points[i], points[i - 1]);
    const double length = length_of(step);
    legs.push_back({Stretch(straight_route(points[i - 1], length > 0 ? step : Vector{1, 0, 0}), 0, length), 1});
  }
}

void add_arc(const Line& points, std::vector<Leg>& legs) {
  const std::optional<Conic> circle = circle_through(points[0], points[1], points[2]);
  if (!circle) {
    add_sides(points, legs);
    return;
  }
  const Vector centre = circle->frame.origin();
  const Placement frame = Placement::at(centre, circle->frame.z_axis(), difference(points[0], centre));
  const Vector end = frame.inverse() * points[2];
  const double sweep = std::numbers::pi + std::atan2(-end.y, -end.x);
  legs.push_back({Stretch(circular_route(frame, circle->x_radius, 1), 0, sweep * circle->x_radius)});
}

// An end may be given as a point, as a parameter, or as both.
double trim_of(const Ref& curve, std::string_view attribute, const Route& basis) {
  std::optional<double> parameter;
  for (const model::Value given : elements_of(curve.value(attribute))) {
    if (const auto number = number_of(given.is(model::Kind::typed) ? given.inner() : given)) parameter = number;
  }
  const Ref point = first_of(curve.all(attribute));
  if (parameter && (!point || curve.text("masterrepresentation") == "parameter")) return basis.distance_at(*parameter);
  if (!point) throw Unworkable(curve, fmt::format("has no {}", attribute));
  return distance_of(point, basis);
}

}  // namespace

void Stretch::start_at(const Placement& frame) { move_ = frame * at(0).inverse(); }

Placement Stretch::at(double distance) const {
  Placement frame = parent_->at(start_ + sense_ * distance);
  if (sense_ < 0) frame = frame * turn_about(2, 180);
  if (!move_) return frame;
  frame = *move_ * frame;
  return upright_frame(frame.origin(), frame.x_axis());
}

double Stretch::distance_at(double parameter) const {
  return sense_ * (parent_->distance_at(parent_->parameter_at(start_) + sense_ * parameter) - start_);
}

double Stretch::parameter_at(double distance) const {
  return sense_ * (parent_->parameter_at(start_ + sense_ * distance) - parent_->parameter_at(start_));
}

double Stretch::curvature_at(double distance) const {
  return sense_ * parent_->curvature_at(start_ + sense_ * distance);
}

RoutePointer chain_of(const Ref& curve, std::vector<Leg> legs) {
  auto chain = std::make_shared<Chain>(std::move(legs));
  if (chain->extent().end == 0) throw Unworkable(curve, "has no length");
  return chain;
}

RoutePointer read_polyline(const Ref& polyline) {
  Line points;
  for (const Ref& point : polyline.all("points")) points.push_back(point_of(point, ifc_scale(polyline.file()).length));
  if (points.size() != elements_of(polyline.value("points")).size())
    throw Unworkable(polyline, "lacks one of its points");
  std::vector<Leg> legs;
  add_sides(points, legs);
  return chain_of(polyline, std::move(legs));
}

RoutePointer read_indexed_curve(const Ref& curve) {
  const double scale = ifc_scale(curve.file()).length;
  std::vector<Leg> legs;
  const std::span<const model::Value> segments = elements_of(curve.value("segments"));
  if (segments.empty()) add_sides(listed_points_of(curve, scale), legs);
  BadIndexes bad_indexes;
  const IndexedPoints points(curve, scale, bad_indexes);
  for (const model::Value segment : segments) {
    const Line part = segment.is(model::Kind::typed) ? points.line_at(segment.inner()) : Line();
    if (part.empty()) throw Unworkable(curve, "has a segment whose indexes name no points");
    if (segment.symbol().name == "ifcarcindex" && part.size() == 3) {
      add_arc(part, legs);
    } else {
      add_sides(part, legs);
    }
  }
  return chain_of(curve, std::move(legs));
}

RoutePointer read_trimmed_curve(const Ref& curve, const RoutePointer& basis) {
  const double start = trim_of(curve, "trim1", *basis);
  double length = trim_of(curve, "trim2", *basis) - start;
  // On a closed curve the sense says which way round it goes, and equal ends mean a whole round.
  if (const std::optional<double> round = basis->period()) {
    constexpr double least_share = 1e-9;
    const double sense = curve.text("senseagreement") == "f" ? -1 : 1;
    double ahead = std::fmod(sense * length, *round);
    if (ahead <= least_share * *round) ahead += *round;
    length = sense * ahead;
  }
  return std::make_shared<Stretch>(basis, start, length);
}

}  // namespace stepgraph::toolbox::detail::siting
