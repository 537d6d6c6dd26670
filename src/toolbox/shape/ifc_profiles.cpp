// Draws the profiles that IFC gives by their sizes.

#include <algorithm>

#include "toolbox/shape/curves.hpp"
#include "toolbox/shape/ifc_outlines.hpp"

namespace stepgraph::toolbox::detail {
namespace {

/// Says how the second half of an outline follows from the first.
enum class Symmetry : std::uint8_t { left_and_right, top_and_bottom, half_turn };

Line whole_outline(Line half, Symmetry symmetry) {
  Line other = half;
  for (Vector& point : other) {
    if (symmetry != Symmetry::top_and_bottom) point.x = -point.x;
    if (symmetry != Symmetry::left_and_right) point.y = -point.y;
  }
  // A mirror image runs the other way round.
  if (symmetry != Symmetry::half_turn) std::ranges::reverse(other);
  extend(half, other);
  return half;
}

class SizedProfile {
 public:
  SizedProfile(const Ref& profile, double scale) : profile_(profile), scale_(scale) {}

  std::vector<Line> loops() const {
    if (is_conic(profile_)) return round();
    if (profile_.is("ifcrectangleprofiledef")) return rectangular();
    // In IFC4, an asymmetric I is no subtype of the symmetric one.
    if (profile_.slot("overalldepth")) return {i_shape()};
    if (profile_.is("ifclshapeprofiledef")) return {l_shape()};
    if (profile_.is("ifctshapeprofiledef")) return {t_shape()};
    if (profile_.is("ifcushapeprofiledef")) return {u_shape()};
    if (profile_.is("ifccshapeprofiledef")) return {c_shape()};
    if (profile_.is("ifczshapeprofiledef")) return {z_shape()};
    if (profile_.is("ifctrapeziumprofiledef")) return {trapezium()};
    return {};
  }

 private:
  // Returns the first of these sizes that the profile has, or zero.
  double size(std::initializer_list<std::string_view> attributes) const {
    for (const std::string_view attribute : attributes) {
      if (const auto number = profile_.number(attribute)) return *number * scale_;
    }
    return 0;
  }

  std::vector<Line> round() const {
    const auto ellipse = [&](double inset) {
      return Conic{.x_radius = size({"radius", "semiaxis1"}) - inset, .y_radius = size({"radius", "semiaxis2"}) - inset}
          .all_round();
    };
    return {ellipse(0), web_ > 0 ? ellipse(web_) : Line()};
  }

  std::vector<Line> rectangular() const {
    const auto rectangle = [&](double inset) {
      return whole_outline({{x_ - inset, -(y_ - inset)}, {x_ - inset, y_ - inset}}, Symmetry::left_and_right);
    };
    return {rectangle(0), web_ > 0 ? rectangle(web_) : Line()};
  }

  Line i_shape() const {
    const double top = size({"topflangewidth", "overallwidth"}) / 2;
    const double below_top = y_ - size({"topflangethickness", "flangethickness", "bottomflangethickness"});
    const double above_bottom = flange_ - y_;
    return whole_outline(
        {{x_, -y_}, {x_, above_bottom}, {web_ / 2, above_bottom}, {web_ / 2, below_top}, {top, below_top}, {top, y_}},
        Symmetry::left_and_right);
  }

  Line l_shape() const {
    return {{-x_, -y_}, {x_, -y_}, {x_, web_ - y_}, {web_ - x_, web_ - y_}, {web_ - x_, y_}, {-x_, y_}};
  }

  Line t_shape() const {
    return whole_outline({{web_ / 2, -y_}, {web_ / 2, y_ - flange_}, {x_, y_ - flange_}, {x_, y_}},
                         Symmetry::left_and_right);
  }

  Line u_shape() const {
    return whole_outline({{web_ - x_, y_ - flange_}, {x_, y_ - flange_}, {x_, y_}, {-x_, y_}},
                         Symmetry::top_and_bottom);
  }

  Line c_shape() const {
    const double lip = y_ - size({"girth"});
    return whole_outline(
        {{web_ - x_, y_ - web_}, {x_ - web_, y_ - web_}, {x_ - web_, lip}, {x_, lip}, {x_, y_}, {-x_, y_}},
        Symmetry::top_and_bottom);
  }

  Line z_shape() const {
    const double tip = 2 * x_ - web_ / 2;
    return whole_outline({{-web_ / 2, -y_}, {tip, -y_}, {tip, flange_ - y_}, {web_ / 2, flange_ - y_}},
                         Symmetry::half_turn);
  }

  Line trapezium() const {
    const double left = size({"topxoffset"}) - x_;
    return {{-x_, -y_}, {x_, -y_}, {left + size({"topxdim"}), y_}, {left, y_}};
  }

  Ref profile_;
  double scale_;
  /// These are half of its width and half of its height.
  double x_ = size({"xdim", "overallwidth", "bottomflangewidth", "flangewidth", "width", "bottomxdim", "depth"}) / 2;
  double y_ = size({"ydim", "overalldepth", "depth"}) / 2;
  /// These are the thicknesses of its web or wall, and of its flange.
  double web_ = size({"webthickness", "wallthickness", "thickness"});
  double flange_ = size({"flangethickness", "bottomflangethickness"});
};

}  // namespace

std::vector<Line> loops_of_sized_profile(const Ref& profile, double scale) {
  return SizedProfile(profile, scale).loops();
}

}  // namespace stepgraph::toolbox::detail
