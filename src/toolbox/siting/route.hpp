#pragma once

// IFC's curves as things to travel along. Unlike the points that are drawn of them, these are exact.

#include <cmath>
#include <memory>

#include "toolbox/core/measures.hpp"

namespace stepgraph::toolbox::detail::siting {

/// Two places that a file means to be the same may be this many millimetres apart, as stations are often rounded.
inline constexpr double slack = 10;

/// Says why a place cannot be worked out, as a clause such as `#12 has no length`.
class Unworkable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  Unworkable(const Ref& about, std::string_view fault) : runtime_error(fmt::format("#{} {}", about.id(), fault)) {}
};

/// These throw Unworkable if the attribute lacks what they return.
Ref required(const Ref& owner, std::string_view attribute);
double required_number(const Ref& owner, std::string_view attribute);
/// Reads a placement whose location is a Cartesian point.
Placement required_frame(const Ref& owner, std::string_view attribute);

/// Returns the frame whose x axis is `forward`, and whose y axis is level and points to the left.
Placement upright_frame(const Vector& origin, const Vector& forward);

/// A range of distances along a route.
struct Extent {
  double start = -HUGE_VAL;
  double end = HUGE_VAL;

  bool is_bounded() const { return std::isfinite(end - start); }
  /// Returns how far outside it a distance is.
  double overshoot(double distance) const { return std::max({start - distance, distance - end, 0.0}); }
};

/// A curve, by the distance along it in millimetres. Any function may throw Unworkable.
class Route {
 public:
  virtual ~Route() = default;

  /// Returns a frame with x along the route and y to its left. Past its ends, the route goes on as it ended.
  virtual Placement at(double distance) const = 0;
  /// A closed conic has no ends.
  virtual Extent extent() const { return {}; }
  /// Returns the length of one round, if it goes round and round.
  virtual std::optional<double> period() const { return std::nullopt; }

  /// These translate between distances and the values of IfcParameterValue.
  virtual double distance_at(double parameter) const = 0;
  virtual double parameter_at(double distance) const = 0;

  /// Only a spiral tells this. Cant follows the curvature of one.
  virtual double curvature_at(double /*distance*/) const { return 0; }
  /// Returns distances between which it is nearly straight, from which a search can start.
  virtual std::vector<double> landmarks() const;
};
using RoutePointer = std::shared_ptr<const Route>;

/// Returns the distance along the route that an IfcCurveMeasureSelect states.
double distance_in(const Ref& owner, std::string_view attribute, const Route& route);
bool holds_a_parameter(const Ref& owner, std::string_view attribute);

/// Returns the distance along the route of a point on it.
double distance_of(const Ref& point, const Route& route);

/// Returns the lateral, vertical and longitudinal offsets of an IfcPointByDistanceExpression, in a route's frame.
Vector offsets_of(const Ref& point);

}  // namespace stepgraph::toolbox::detail::siting
