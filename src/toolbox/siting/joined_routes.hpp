#pragma once

// Routes that are cut from others, or put together from them.

#include "toolbox/siting/route.hpp"

namespace stepgraph::toolbox::detail::siting {

/// A part of a route. Its distances and its parameter start at zero.
class Stretch final : public Route {
 public:
  /// A negative length goes against the parent's sense.
  Stretch(RoutePointer parent, double start, double length)
      : parent_(std::move(parent)), start_(start), sense_(length < 0 ? -1 : 1), length_(std::abs(length)) {}

  /// Moves it so that it starts at the frame's origin, and heads along its x axis.
  void start_at(const Placement& frame);
  double length() const { return length_; }

  Placement at(double distance) const override;
  Extent extent() const override { return {0, length_}; }
  double distance_at(double parameter) const override;
  double parameter_at(double distance) const override;
  double curvature_at(double distance) const override;

 private:
  RoutePointer parent_;
  double start_;
  double sense_;
  double length_;
  std::optional<Placement> move_;
};

/// A stretch of a chain.
struct Leg {
  Stretch stretch;
  /// If it is set, the leg takes up this much of the chain's parameter, and not the range of its own.
  std::optional<double> parameter_span;
};

/// Joins the legs one after the other. At a corner, the one before it holds. Throws if they have no length.
RoutePointer chain_of(const Ref& curve, std::vector<Leg> legs);

/// These read an IfcPolyline and an IfcIndexedPolyCurve.
RoutePointer read_polyline(const Ref& polyline);
RoutePointer read_indexed_curve(const Ref& curve);
/// Cuts an IfcTrimmedCurve from the route of its basis.
RoutePointer read_trimmed_curve(const Ref& curve, const RoutePointer& basis);

}  // namespace stepgraph::toolbox::detail::siting
