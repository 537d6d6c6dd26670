#include "toolbox/siting/alignment_routes.hpp"

#include <algorithm>

namespace stepgraph::toolbox::detail::siting {
namespace {

/// Slopes that have no formula are taken between points this many millimetres to either side.
constexpr double half_chord = 10;

class RouteOnBase : public Route {
 public:
  explicit RouteOnBase(RoutePointer base) : base_(std::move(base)) {}

  Extent extent() const override { return base_->extent(); }
  std::optional<double> period() const override { return base_->period(); }
  double distance_at(double parameter) const override { return base_->distance_at(parameter); }
  double parameter_at(double distance) const override { return base_->parameter_at(distance); }
  std::vector<double> landmarks() const override { return base_->landmarks(); }

 protected:
  const Route& base() const { return *base_; }

 private:
  RoutePointer base_;
};

double station_of(const CurveSegment& segment) { return segment.placement.origin().x; }

/// The segments that lie along a base, each from its own station on.
class Profile {
 public:
  struct Part {
    CurveSegment segment;
    /// This is the placement of what follows, which may be a segment without a length or the curve's end point.
    std::optional<Placement> next;
  };

  Profile(const Ref& curve, CurveSegments segments) : curve_(curve) {
    if (!std::ranges::is_sorted(segments, {}, station_of))
      throw Unworkable(curve, "has segments that are out of order");
    std::optional<Placement> end;
    if (curve["endpoint"]) end = required_frame(curve, "endpoint");
    for (std::size_t i = 0; i < segments.size(); ++i) {
      const std::optional<Placement> next = i + 1 < segments.size() ? segments[i + 1].placement : end;
      if (segments[i].stretch.length() > 0) parts_.push_back({std::move(segments[i]), next});
    }
    if (parts_.empty()) throw Unworkable(curve, "has no length");
  }

  /// At a joint, the part before it holds.
  const Part& part_at(double station) const {
    const auto after = std::ranges::lower_bound(parts_.begin() + 1, parts_.end(), station, {},
                                                [](const Part& part) { return station_of(part.segment); });
    const Part& part = *(after - 1);
    const double start = station_of(part.segment);
    if (Extent{start, start + part.segment.stretch.length()}.overshoot(station) > slack + half_chord)
      throw Unworkable(curve_, fmt::format("has no segment {:.9g} mm along its base", station));
    return part;
  }

 private:
  Ref curve_;
  std::vector<Part> parts_;
};

class GradientRoute final : public RouteOnBase {
 public:
  GradientRoute(RoutePointer base, Profile profile) : RouteOnBase(std::move(base)), profile_(std::move(profile)) {}

  Placement at(double distance) const override {
    const Placement in_plan = base().at(distance);
    const Placement in_profile = profile_frame_at(distance);
    const Vector up{0, 0, 1};
    const Vector forward = sum(scaled(in_plan.x_axis(), in_profile.x_axis().x), scaled(up, in_profile.x_axis().y));
    return upright_frame(sum(in_plan.origin(), scaled(up, in_profile.origin().y)), forward);
  }

 private:
  // A segment is measured along its slope, so Newton's method finds the point above the station.
  Placement profile_frame_at(double station) const {
    constexpr int most_steps = 32;
    constexpr double precision = 1e-6;
    const CurveSegment& segment = profile_.part_at(station).segment;
    double along = station - station_of(segment);
    for (int i = 0; i < most_steps; ++i) {
      const Placement frame = segment.stretch.at(along);
      if (frame.x_axis().x <= 0) break;
      const double missing = station - frame.origin().x;
      if (std::abs(missing) <= precision) return frame;
      along += missing / frame.x_axis().x;
    }
    throw Unworkable(segment.instance, fmt::format("gives no height {:.9g} mm along its base", station));
  }

  Profile profile_;
};

class CantRoute final : public RouteOnBase {
 public:
  CantRoute(RoutePointer base, Profile profile) : RouteOnBase(std::move(base)), profile_(std::move(profile)) {}

  Placement at(double distance) const override {
    const Profile::Part& part = profile_.part_at(distance);
    const Cant cant = cant_at(part, distance);
    const double slope =
        (cant_at(part, distance + half_chord).rise - cant_at(part, distance - half_chord).rise) / (2 * half_chord);
    const Placement level = base().at(distance);
    return upright_frame(sum(level.origin(), {0, 0, cant.rise}), sum(level.x_axis(), {0, 0, slope})) *
           turn_about(0, cant.roll * degrees_in_a_radian);
  }

 private:
  struct Cant {
    double rise = 0;
    /// This is in radians, and is positive where the left side is the higher.
    double roll = 0;
  };

  static Cant cant_of(const Placement& placement) {
    return {placement.origin().y, std::atan2(-placement.z_axis().y, placement.z_axis().z)};
  }

  // From one placement to the next, cant changes as the curvature of the segment's parent does. Exporters scale that
  // parent in different ways, so only its shape counts.
  static Cant cant_at(const Profile::Part& part, double station) {
    const Stretch& stretch = part.segment.stretch;
    const Cant first = cant_of(part.segment.placement);
    const double along = station - station_of(part.segment);
    const double whole_change = stretch.curvature_at(stretch.length()) - stretch.curvature_at(0);
    const bool is_a_spiral = whole_change != 0;
    if (!is_a_spiral && (!part.next || part.segment.instance.text("transition") == "discontinuous")) return first;
    if (!part.next) throw Unworkable(part.segment.instance, "changes the cant, and nothing says to what");
    const double share =
        is_a_spiral ? (stretch.curvature_at(along) - stretch.curvature_at(0)) / whole_change : along / stretch.length();
    const Cant last = cant_of(*part.next);
    return {std::lerp(first.rise, last.rise, share), std::lerp(first.roll, last.roll, share)};
  }

  Profile profile_;
};

class OffsetRoute final : public RouteOnBase {
 public:
  struct Offset {
    double distance = 0;
    Vector by;
  };

  /// There must be an offset, and they must be in order.
  OffsetRoute(RoutePointer base, std::vector<Offset> offsets)
      : RouteOnBase(std::move(base)), offsets_(std::move(offsets)) {}

  // The heading is taken just before the point, so that at a corner the part before it holds.
  Placement at(double distance) const override {
    constexpr double step = 1;
    const Placement frame = base().at(distance);
    const Vector here = frame * offset_at(distance);
    const bool is_parallel = offsets_.size() == 1;
    if (is_parallel) return Placement::at(here, frame.z_axis(), frame.x_axis());
    const double other = distance - step < extent().start ? distance + step : distance - step;
    const Vector forward = scaled(difference(here, base().at(other) * offset_at(other)), distance - other);
    return Placement::at(here, cross(forward, cross(frame.z_axis(), forward)), forward);
  }

 private:
  Vector offset_at(double distance) const {
    const auto after = std::ranges::lower_bound(offsets_, distance, {}, &Offset::distance);
    if (after == offsets_.begin()) return after->by;
    const Offset& before = *(after - 1);
    if (after == offsets_.end()) return before.by;
    const double share = (distance - before.distance) / (after->distance - before.distance);
    return sum(before.by, scaled(difference(after->by, before.by), share));
  }

  std::vector<Offset> offsets_;
};

}  // namespace

RoutePointer read_gradient_curve(const Ref& curve, RoutePointer base, CurveSegments segments) {
  return std::make_shared<GradientRoute>(std::move(base), Profile(curve, std::move(segments)));
}

RoutePointer read_cant_curve(const Ref& curve, RoutePointer base, CurveSegments segments) {
  for (const CurveSegment& segment : segments) {
    if (std::abs(segment.placement.origin().z) > slack)
      throw Unworkable(segment.instance, "lies outside the plane of distances and heights");
  }
  return std::make_shared<CantRoute>(std::move(base), Profile(curve, std::move(segments)));
}

RoutePointer read_offset_curve(const Ref& curve, RoutePointer base) {
  std::vector<OffsetRoute::Offset> offsets;
  if (curve.is("ifcoffsetcurve2d"))
    offsets.push_back({0, {0, required_number(curve, "distance") * ifc_scale(curve.file()).length, 0}});
  for (const Ref& point : curve.all("offsetvalues"))
    offsets.push_back({distance_in(point, "distancealong", *base), offsets_of(point)});
  if (offsets.empty()) throw Unworkable(curve, "has no offsets");
  std::ranges::stable_sort(offsets, {}, &OffsetRoute::Offset::distance);
  return std::make_shared<OffsetRoute>(std::move(base), std::move(offsets));
}

}  // namespace stepgraph::toolbox::detail::siting
