#include "toolbox/shape/ifc_outlines.hpp"

#include <algorithm>

#include "base/cancellation.hpp"
#include "toolbox/shape/curves.hpp"
#include "toolbox/shape/tessellation.hpp"

namespace stepgraph::toolbox::detail {

void IfcOutlines::spend(const Ref& item, std::size_t points, int depth) {
  base::stop_if_cancelled();
  if (depth > base::limits::nesting || points >= budget_) {
    throw Error(Error::Kind::limit, place_of(item),
                fmt::format("the shape with #{} passes the limit of {} points or {} levels", item.id(),
                            base::limits::drawn_points, base::limits::nesting));
  }
  budget_ -= points + 1;
}

// An end is a point, or else a parameter of the curve.
Vector IfcOutlines::trim_point(const Ref& item, std::string_view trim) const {
  if (const Ref point = first_of(item.all(trim))) return point_of(point, scale_.length);
  double parameter = 0;
  for (const model::Value given : elements_of(item.value(trim)))
    parameter = number_of(given.is(model::Kind::typed) ? given.inner() : given).value_or(parameter);

  const Ref basis = item["basiscurve"];
  if (is_conic(basis)) return Conic::of(basis, scale_.length).at(parameter * scale_.angle / degrees_in_a_radian);
  const Vector along = normalised(direction_of(basis["dir"]["orientation"], {1, 0, 0})).value_or(Vector{0, 0, 1});
  const double distance = parameter * basis["dir"].number("magnitude").value_or(1) * scale_.length;
  return sum(point_of(basis["pnt"], scale_.length), scaled(along, distance));
}

// Without segments, the curve goes through all its points.
Line IfcOutlines::indexed_curve(const Ref& item) const {
  Line line;
  const std::span<const model::Value> segments = elements_of(item.value("segments"));
  if (segments.empty()) return listed_points_of(item, scale_.length);
  const IndexedPoints points(item, scale_.length, bad_indexes_);
  for (const model::Value segment : segments) {
    if (!segment.is(model::Kind::typed)) continue;
    Line part = points.line_at(segment.inner());
    if (segment.symbol().name == "ifcarcindex" && part.size() == 3) part = arc_through(part[0], part[1], part[2]);
    extend(line, part);
  }
  return line;
}

// A composite curve gives no points here.
Line IfcOutlines::simple_curve(const Ref& item) const {
  if (item.is("ifctrimmedcurve")) {
    return stretch_of(item["basiscurve"], scale_.length, trim_point(item, "trim1"), trim_point(item, "trim2"),
                      item.text("senseagreement") == "f");
  }
  if (item.is("ifcindexedpolycurve")) return indexed_curve(item);
  if (is_conic(item)) return Conic::of(item, scale_.length).all_round();
  return along_spline(item, scale_.length);
}

Line IfcOutlines::curve(const Ref& item, int depth) {
  if (!item) return {};
  Line line = simple_curve(item);
  spend(item, line.size(), depth);
  for (const Ref& segment : item.all("segments")) {
    if (!segment.is("ifccompositecurvesegment")) continue;
    Line part = curve(segment["parentcurve"], depth + 1);
    if (segment.text("samesense") == "f") std::ranges::reverse(part);
    extend(line, part);
  }
  if (line.empty()) warn(item, "{} is not worked out, so it is not drawn", item.entity_name());
  line.erase(std::unique(line.begin(), line.end()), line.end());
  return line;
}

std::vector<Line> IfcOutlines::profile(const Ref& item, int depth) {
  if (!item) return {};
  std::vector<Line> loops = loops_of_sized_profile(item, scale_.length);
  for (Line& loop : loops) {
    loop = closed(std::move(loop));
    spend(item, loop.size(), depth);
  }
  spend(item, 0, depth);
  for (const std::string_view attribute : {"outercurve", "innercurves", "curve"}) {
    for (const Ref& outline : item.all(attribute)) loops.push_back(curve(outline, depth + 1));
  }
  for (const std::string_view attribute : {"parentprofile", "profiles"}) {
    for (const Ref& part : item.all(attribute)) std::ranges::move(profile(part, depth + 1), std::back_inserter(loops));
  }
  std::erase_if(loops, [](const Line& loop) { return loop.size() < 2; });
  if (loops.empty()) warn(item, "{} is not worked out, so it is not drawn", item.entity_name());

  // In the plane, half a turn about y is the same as a mirror.
  const Placement frame = item.is("ifcmirroredprofiledef")
                              ? Placement::at({}, {0, 0, -1}, {-1, 0, 0})
                              : placement_of(item.either({"operator", "position"}), scale_.length);
  for (Line& loop : loops) move_by(frame, loop);
  return loops;
}

}  // namespace stepgraph::toolbox::detail
