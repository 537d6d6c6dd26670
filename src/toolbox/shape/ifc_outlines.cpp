#include <algorithm>

#include "base/limits.hpp"
#include "toolbox/shape/ifc_mesh.hpp"
#include "toolbox/core/vectors.hpp"

namespace stepgraph::toolbox::detail {
namespace {

Line all_round(const Conic& conic) { return conic.from_to(conic.at(0), conic.at(0)); }

Line arc_through(const Vector& start, const Vector& middle, const Vector& end) {
  const Vector a = difference(start, middle), b = difference(end, middle), normal = cross(b, a);
  if (!(length_of(normal) > 1e-9 * length_of(a) * length_of(b))) return {start, middle, end};
  const Vector to_centre =
      scaled(cross(normal, difference(scaled(b, dot(a, a)), scaled(a, dot(b, b)))), 0.5 / dot(normal, normal));
  const double radius = length_of(to_centre);
  return Conic{Placement::at(sum(middle, to_centre), normal), radius, radius}.from_to(start, end);
}

/// The whole of an outline whose other half is this one with x and y multiplied by these.
Line with_other_half(Line half, double x, double y) {
  Line other = half;
  for (Vector& point : other) point = {point.x * x, point.y * y};
  if (x * y < 0) std::ranges::reverse(other);
  half.insert(half.end(), other.begin(), other.end());
  return half;
}

Line rectangle(double x, double y) { return with_other_half({{x, -y}, {x, y}}, -1, 1); }

}  // namespace

void move_by(const Placement& frame, Line& line) {
  for (Vector& point : line) point = frame * point;
}

IfcOutlines::IfcOutlines(File& file) : scale(ifc_scale(file)), budget_(base::limits::drawn_points) {}

void IfcOutlines::spend(const Ref& item, std::size_t points, int depth) {
  if (depth > base::limits::nesting || points >= budget_) {
    throw Error(place_of(item), fmt::format("the shape with #{} passes the limit of {} points or {} levels", item.id(),
                                            base::limits::drawn_points, base::limits::nesting));
  }
  budget_ -= points + 1;
}

// An end is a point, or else a parameter of the curve.
Line IfcOutlines::trimmed(const Ref& item) const {
  const Ref basis = item["basiscurve"];
  const auto end_at = [&](std::string_view trim) {
    if (const Ref point = first_of(item.all(trim))) return point_of(point, scale.length);
    double parameter = 0;
    for (const model::Value one : elements_of(item.value(trim)))
      parameter = number_of(one.is(model::Kind::typed) ? one.inner() : one).value_or(parameter);
    if (is_conic(basis)) return Conic::of(basis, scale.length).at(parameter * scale.angle / degrees_in_a_radian);
    const Vector along = Placement::at({}, direction_of(basis["dir"]["orientation"], {1, 0, 0})).z_axis();
    return sum(point_of(basis["pnt"], scale.length),
               scaled(along, parameter * basis["dir"].number("magnitude").value_or(1) * scale.length));
  };
  return stretch_of(basis, scale.length, end_at("trim1"), end_at("trim2"), item.text("senseagreement") == "f");
}

Line IfcOutlines::indexed(const Ref& item) const {
  Line line;
  const auto segments = elements_of(item.value("segments"));
  for (const model::Value point : elements_of(segments.empty() ? item["points"].value("coordlist") : model::Value()))
    line.push_back(vector_of(point, scale.length));
  for (const model::Value segment : segments) {
    if (!segment.is(model::Kind::typed)) continue;
    Line part = points_at(item, segment.inner(), scale.length);
    if (segment.symbol().name == "ifcarcindex" && part.size() == 3) part = arc_through(part[0], part[1], part[2]);
    line.insert(line.end(), part.begin(), part.end());
  }
  return line;
}

Line IfcOutlines::curve(const Ref& item, int depth) {
  if (!item) return {};
  Line line = item.is("ifctrimmedcurve")       ? trimmed(item)
              : item.is("ifcindexedpolycurve") ? indexed(item)
              : is_conic(item)                 ? all_round(Conic::of(item, scale.length))
                                               : along_spline(item, scale.length);
  spend(item, line.size(), depth);
  for (const Ref& segment : item.all("segments")) {
    Line part = segment.is("ifccompositecurvesegment") ? curve(segment["parentcurve"], depth + 1) : Line();
    if (segment.text("samesense") == "f") std::ranges::reverse(part);
    line.insert(line.end(), part.begin(), part.end());
  }
  line.erase(std::unique(line.begin(), line.end()), line.end());
  return line;
}

// Each is centred in its bounding box. Fillets and slopes are left out.
std::vector<Line> IfcOutlines::parametric(const Ref& item) const {
  const auto size = [&](std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) {
      if (const auto number = item.number(name)) return *number * scale.length;
    }
    return 0.0;
  };
  const double x =
      size({"xdim", "overallwidth", "bottomflangewidth", "flangewidth", "width", "bottomxdim", "depth"}) / 2;
  const double y = size({"ydim", "overalldepth", "depth"}) / 2;
  const double web = size({"webthickness", "wallthickness", "thickness"});
  const double flange = size({"flangethickness", "bottomflangethickness"});

  if (is_conic(item)) {
    const double a = size({"radius", "semiaxis1"}), b = size({"radius", "semiaxis2"});
    return {all_round({{}, a, b}), web > 0 ? all_round({{}, a - web, b - web}) : Line()};
  }
  if (item.is("ifcrectangleprofiledef")) return {rectangle(x, y), web > 0 ? rectangle(x - web, y - web) : Line()};
  if (item.slot("overalldepth")) {
    const double top = size({"topflangewidth", "overallwidth"}) / 2;
    const double below_top = y - size({"topflangethickness", "flangethickness", "bottomflangethickness"});
    return {with_other_half(
        {{x, -y}, {x, flange - y}, {web / 2, flange - y}, {web / 2, below_top}, {top, below_top}, {top, y}}, -1, 1)};
  }
  if (item.is("ifclshapeprofiledef"))
    return {{{-x, -y}, {x, -y}, {x, web - y}, {web - x, web - y}, {web - x, y}, {-x, y}}};
  if (item.is("ifctshapeprofiledef"))
    return {with_other_half({{web / 2, -y}, {web / 2, y - flange}, {x, y - flange}, {x, y}}, -1, 1)};
  if (item.is("ifcushapeprofiledef"))
    return {with_other_half({{web - x, y - flange}, {x, y - flange}, {x, y}, {-x, y}}, 1, -1)};
  if (item.is("ifccshapeprofiledef")) {
    const double lip = y - size({"girth"});
    return {
        with_other_half({{web - x, y - web}, {x - web, y - web}, {x - web, lip}, {x, lip}, {x, y}, {-x, y}}, 1, -1)};
  }
  if (item.is("ifczshapeprofiledef")) {
    const double tip = 2 * x - web / 2;
    return {with_other_half({{-web / 2, -y}, {tip, -y}, {tip, flange - y}, {web / 2, flange - y}}, -1, -1)};
  }
  if (item.is("ifctrapeziumprofiledef")) {
    const double left = size({"topxoffset"}) - x;
    return {{{-x, -y}, {x, -y}, {left + size({"topxdim"}), y}, {left, y}}};
  }
  return {};
}

std::vector<Line> IfcOutlines::profile(const Ref& item, int depth) {
  if (!item) return {};
  std::vector<Line> loops = parametric(item);
  for (Line& loop : loops) {
    if (!loop.empty() && loop.back() != loop.front()) loop.push_back(loop.front());
    spend(item, loop.size(), depth);
  }
  spend(item, 0, depth);
  for (const std::string_view curves : {"outercurve", "innercurves", "curve"}) {
    for (const Ref& one : item.all(curves)) loops.push_back(curve(one, depth + 1));
  }
  for (const std::string_view others : {"parentprofile", "profiles"}) {
    for (const Ref& one : item.all(others)) std::ranges::move(profile(one, depth + 1), std::back_inserter(loops));
  }
  std::erase_if(loops, [](const Line& loop) { return loop.size() < 2; });
  const Placement frame = item.is("ifcmirroredprofiledef")
                              ? Placement::at({}, {0, 0, -1}, {-1, 0, 0})
                              : placement_of(item[item.slot("operator") ? "operator" : "position"], scale.length);
  for (Line& loop : loops) move_by(frame, loop);
  return loops;
}

}  // namespace stepgraph::toolbox::detail
