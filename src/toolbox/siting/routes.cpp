#include "toolbox/siting/routes.hpp"

#include "base/cancellation.hpp"
#include "toolbox/siting/alignment_routes.hpp"
#include "toolbox/siting/basic_routes.hpp"

namespace stepgraph::toolbox::detail::siting {
namespace {

/// Reads one curve with all that it is made of, and bounds the work for it.
class RouteReader {
 public:
  RoutePointer read(const Ref& curve, int depth) {
    base::stop_if_cancelled();
    if (depth > deepest) throw Unworkable(curve, "is nested too deep in other curves");
    parts_ += 1 + elements_of(curve.value("points")).size() + elements_of(curve["points"].value("coordlist")).size();
    if (parts_ > most_parts) throw Unworkable(curve, "is in a curve with too many parts");

    if (curve.is("ifcline")) return read_line(curve);
    if (curve.is("ifcconic")) return read_conic(curve);
    if (curve.is("ifcspiral")) return read_spiral(curve, std::nullopt);
    if (curve.is("ifcpolynomialcurve")) return read_polynomial(curve);
    if (curve.is("ifcpolyline")) return read_polyline(curve);
    if (curve.is("ifcindexedpolycurve")) return read_indexed_curve(curve);
    if (curve.is("ifctrimmedcurve")) return read_trimmed_curve(curve, read_in(curve, "basiscurve", depth));
    if (curve.is_any_of({"ifcoffsetcurve2d", "ifcoffsetcurvebydistances"}))
      return read_offset_curve(curve, read_in(curve, "basiscurve", depth));
    if (curve.is("ifcgradientcurve"))
      return read_gradient_curve(curve, read_in(curve, "basecurve", depth), read_profile(curve));
    if (curve.is("ifcsegmentedreferencecurve"))
      return read_cant_curve(curve, read_in(curve, "basecurve", depth), read_profile(curve));
    if (curve.is("ifccompositecurve")) return read_composite(curve, depth);
    throw Unworkable(curve, fmt::format("is an {}, along which nothing is measured", curve.entity_name()));
  }

 private:
  /// Each level may ask the one below it several times, so a ring or a tower of curves must end early.
  static constexpr int deepest = 8;
  static constexpr std::size_t most_parts = 1'000'000;

  RoutePointer read_in(const Ref& owner, std::string_view attribute, int depth) {
    return read(required(owner, attribute), depth + 1);
  }

  static Refs segments_of(const Ref& curve) {
    Refs segments = curve.all("segments");
    if (segments.size() != elements_of(curve.value("segments")).size())
      throw Unworkable(curve, "lacks one of its segments");
    return segments;
  }

  // Some exporters call a length along a clothoid a parameter. A true one of that size would be past a whole turn.
  static bool has_lengths_for_parameters(const Ref& segment) {
    constexpr double whole_turn = 2;
    const auto is_too_large = [&](std::string_view attribute) {
      return holds_a_parameter(segment, attribute) && std::abs(required_number(segment, attribute)) > whole_turn;
    };
    return segment["parentcurve"].is("ifcclothoid") && (is_too_large("segmentstart") || is_too_large("segmentlength"));
  }

  CurveSegment read_curve_segment(const Ref& segment, int depth) {
    const Ref parent_curve = required(segment, "parentcurve");
    const double stated_length = required_number(segment, "segmentlength");
    const double scale = ifc_scale(segment.file()).length;
    double length = stated_length * scale;
    const RoutePointer parent =
        parent_curve.is("ifcspiral") ? read_spiral(parent_curve, std::abs(length)) : read(parent_curve, depth + 1);
    const bool has_lengths = has_lengths_for_parameters(segment);
    if (has_lengths) note(segment, "has parameters that only make sense as lengths, and they are read so");
    const double start =
        has_lengths ? required_number(segment, "segmentstart") * scale : distance_in(segment, "segmentstart", *parent);
    if (!has_lengths && holds_a_parameter(segment, "segmentlength"))
      length = parent->distance_at(parent->parameter_at(start) + stated_length) - start;
    CurveSegment result{segment, required_frame(segment, "placement"), Stretch(parent, start, length)};
    result.stretch.start_at(result.placement);
    return result;
  }

  // The parents of a profile's segments are made of no other curves.
  CurveSegments read_profile(const Ref& curve) {
    CurveSegments segments;
    for (const Ref& segment : segments_of(curve)) segments.push_back(read_curve_segment(segment, deepest - 1));
    if (curve.is("ifcgradientcurve")) {
      for (std::size_t i = 1; i < segments.size(); ++i)
        warn_of_gap(segments[i - 1].instance, segments[i - 1].stretch, segments[i].stretch);
    }
    return segments;
  }

  // This is a segment that is all of its parent.
  Leg read_whole_parent(const Ref& segment, int depth) {
    const RoutePointer parent = read_in(segment, "parentcurve", depth);
    const Extent extent = parent->extent();
    if (!extent.is_bounded()) throw Unworkable(segment, "has a parent curve without ends");
    const bool is_reversed = segment.text("samesense") == "f";
    const double start = is_reversed ? extent.end : extent.start;
    const double end = is_reversed ? extent.start : extent.end;
    return {Stretch(parent, start, end - start), segment.number("paramlength")};
  }

  RoutePointer read_composite(const Ref& curve, int depth) {
    const Refs segments = segments_of(curve);
    std::vector<Leg> legs;
    for (const Ref& segment : segments) {
      legs.push_back(segment.is("ifccurvesegment") ? Leg{read_curve_segment(segment, depth).stretch}
                                                   : read_whole_parent(segment, depth));
    }
    for (std::size_t i = 1; i < legs.size(); ++i) warn_of_gap(segments[i - 1], legs[i - 1].stretch, legs[i].stretch);
    return chain_of(curve, std::move(legs));
  }

  // A gap also shows where a file means its parameters in another way than the standard does.
  static void warn_of_gap(const Ref& segment, const Stretch& stretch, const Stretch& next) {
    const double gap = length_of(difference(stretch.at(stretch.length()).origin(), next.at(0).origin()));
    if (gap > slack)
      warn(segment, "ends {:.6g} mm from the start of the next segment, so what is placed along it may be off", gap);
  }

  std::size_t parts_ = 0;
};

}  // namespace

const Route& Routes::of(const Ref& curve) {
  auto known = known_.find(curve);
  if (known == known_.end()) {
    try {
      known = known_.emplace(curve, RouteReader().read(curve, 0)).first;
    } catch (const Unworkable& reason) {
      known = known_.emplace(curve, std::string(reason.what())).first;
    }
  }
  if (const auto* reason = std::get_if<std::string>(&known->second)) throw Unworkable(*reason);
  return *std::get<RoutePointer>(known->second);
}

}  // namespace stepgraph::toolbox::detail::siting
