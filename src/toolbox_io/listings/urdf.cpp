// The Unified Robot Description Format, in metres and radians.

#include <algorithm>
#include <cmath>
#include <set>

#include "toolbox_io/listings/listing.hpp"
#include "toolbox/kinematics/mechanism.hpp"

namespace stepgraph::toolbox {
namespace {

using detail::degrees_in_a_radian;
using listing::xml_escaped;

constexpr double metre = 1000;

class UrdfWriter {
 public:
  UrdfWriter(const Mechanism& mechanism, Diagnostics& diagnostics) : diagnostics_(diagnostics) {
    const detail::Skeleton skeleton = detail::skeleton_of(mechanism);
    text = fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<robot name=\"{}\">\n",
                       xml_escaped(mechanism.name.empty() ? "mechanism" : mechanism.name));
    for (const Link& link : mechanism.links) add_link(link.name);
    for (const Joint& joint : mechanism.joints) joints_.insert(joint.name);
    // URDF has one root, so a part that is not joined to the base is fixed where it is.
    for (const std::string& root : skeleton.roots) {
      const std::string& base = skeleton.roots.front();
      if (root != base)
        add_joint(fresh(joints_, root + "_fixed"), "fixed", base, root,
                  mechanism.link(base).global.inverse() * mechanism.link(root).global);
    }
    for (const auto& [joint, is_reversed] : skeleton.bones) add(*joint, is_reversed);
    for (const Joint* joint : skeleton.closing)
      warn(fmt::format("URDF has no closed loops, so the joint '{}' is left out", joint->name));
    for (const auto& [role, mount] : {std::pair("tool", mechanism.tool), std::pair("workpiece", mechanism.workpiece)}) {
      if (mount)
        add_joint(fresh(joints_, role), "fixed", mount->link, add_link(role),
                  frames_[mount->link].inverse() * mount->local);
    }
    text += "</robot>\n";
  }

  std::string text;

 private:
  static std::string fresh(std::set<std::string>& taken, std::string name) {
    while (!taken.insert(name).second) name += "_";
    return name;
  }
  void warn(const std::string& message) { diagnostics_.add({Severity::warning, {}, message}); }

  std::string add_link(const std::string& wanted) {
    std::string name = fresh(links_, wanted);
    text += fmt::format("  <link name=\"{}\"/>\n", xml_escaped(name));
    return name;
  }

  // URDF turns about the fixed x, y and z in that order, which is the inverse of a spherical joint's.
  void add_joint(const std::string& name, const std::string& type, const std::string& parent, const std::string& child,
                 const Placement& at, const std::string& more = {}) {
    const auto [yaw, pitch, roll] = detail::angles_of(at.inverse());
    const auto triple = [](double x, double y, double z, double unit) {
      const auto one = [&](double value) { return std::round(value / unit * 1e12) / 1e12 + 0.0; };
      return fmt::format("{} {} {}", one(x), one(y), one(z));
    };
    text += fmt::format(
        "  <joint name=\"{}\" type=\"{}\">\n    <parent link=\"{}\"/>\n    <child link=\"{}\"/>\n"
        "    <origin xyz=\"{}\" rpy=\"{}\"/>\n{}  </joint>\n",
        xml_escaped(name), type, xml_escaped(parent), xml_escaped(child),
        triple(at.origin().x, at.origin().y, at.origin().z, metre), triple(-roll, -pitch, -yaw, degrees_in_a_radian),
        more);
  }

  // STEP has no effort or velocity, and URDF demands both.
  std::string limit_of(const Joint& joint, const detail::Step& step) {
    const Range& range = detail::range_at(joint, *step.freedom);
    if (step.turns && range == Range()) return {};
    constexpr double far = 1e6;
    if (!range.lower || !range.upper)
      warn(fmt::format("URDF needs both limits of '{}', so a million millimetres or degrees stand for a missing one",
                       joint.name));
    const double factor = step.factor / (step.turns ? degrees_in_a_radian : metre);
    const std::array ends{range.lower.value_or(-far) * factor, range.upper.value_or(far) * factor};
    return fmt::format("    <limit lower=\"{:.15g}\" upper=\"{:.15g}\" effort=\"0\" velocity=\"0\"/>\n",
                       std::ranges::min(ends), std::ranges::max(ends));
  }

  void add(const Joint& joint, bool is_reversed) {
    std::vector<detail::Step> steps = detail::steps_of(joint);
    if (is_reversed) std::ranges::reverse(steps);
    std::string parent = is_reversed ? joint.second : joint.first;
    const std::string& child = is_reversed ? joint.first : joint.second;
    Placement at = frames_[parent].inverse() * (is_reversed ? joint.second_local : joint.first_local);
    frames_[child] = is_reversed ? joint.first_local : joint.second_local;
    if (steps.empty()) add_joint(joint.name, "fixed", parent, child, at);
    for (const detail::Step& step : steps) {
      if (!step.freedom) {
        at = is_reversed ? step.at({}).inverse() : step.at({});
        continue;
      }
      const bool follows = joint.type == "screw" && !step.turns;
      const std::string name =
          *step.freedom == 0 && !follows
              ? joint.name
              : fresh(joints_, fmt::format("{}_{}", joint.name, *step.freedom + (follows ? 2 : 1)));
      const std::string next = &step == &steps.back() ? child : add_link(name + "_link");
      std::array<int, 3> axis{};
      axis[step.axis] = is_reversed ? -1 : 1;
      const std::string limit = limit_of(joint, step);
      const std::string mimic = follows
                                    ? fmt::format("    <mimic joint=\"{}\" multiplier=\"{:.15g}\"/>\n",
                                                  xml_escaped(joint.name), step.factor * degrees_in_a_radian / metre)
                                    : "";
      add_joint(name,
                !step.turns     ? "prismatic"
                : limit.empty() ? "continuous"
                                : "revolute",
                parent, next, std::exchange(at, {}),
                fmt::format("    <axis xyz=\"{} {} {}\"/>\n{}{}", axis[0], axis[1], axis[2], limit, mimic));
      parent = next;
    }
  }

  Diagnostics& diagnostics_;
  std::set<std::string> links_, joints_;
  /// A link's frame in URDF is that of the joint which leads to it.
  std::map<std::string, Placement> frames_;
};

}  // namespace

void write_urdf(const Mechanism& mechanism, const Destination& destination, Diagnostics& diagnostics) {
  listing::write_text(destination, UrdfWriter(mechanism, diagnostics).text);
}

}  // namespace stepgraph::toolbox
