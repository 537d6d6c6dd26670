// The Unified Robot Description Format, in metres and radians.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "base/boundary.hpp"
#include "io/writing.hpp"
#include "stepgraph/toolbox/listings.hpp"
#include "toolbox/core/vectors.hpp"
#include "toolbox/kinematics/mechanism.hpp"

namespace stepgraph::toolbox {
namespace {

constexpr double millimetres_in_a_metre = 1000;

/// A joint of URDF, which has one freedom or none.
struct UrdfJoint {
  struct Limits {
    double lower = 0, upper = 0;
  };
  struct Mimic {
    std::string joint;
    double multiplier = 1;
  };

  std::string name;
  std::string type = "fixed";
  std::string parent, child;
  /// It is in the parent's frame, in millimetres.
  Placement origin;
  std::optional<std::array<int, 3>> axis;
  std::optional<Limits> limits;
  std::optional<Mimic> mimic;
};

// Twelve decimals hide the noise of a rotation, and adding zero turns -0 into 0.
std::string urdf_triple(const Vector& vector, double unit) {
  const auto rounded = [&](double value) { return std::round(value / unit * 1e12) / 1e12 + 0.0; };
  return fmt::format("{} {} {}", rounded(vector.x), rounded(vector.y), rounded(vector.z));
}

std::string urdf_number(double number) { return fmt::format("{:.15g}", number); }

void write_urdf_joint(const UrdfJoint& joint, base::XmlWriter& xml) {
  // URDF turns about the fixed x, y and z in that order, which is the inverse of a spherical joint's.
  const auto [yaw, pitch, roll] = detail::angles_of(joint.origin.inverse());
  const Vector turns{-roll, -pitch, -yaw};
  xml.element("joint", {{"name", joint.name}, {"type", joint.type}}, [&] {
    xml.element("parent", {{"link", joint.parent}});
    xml.element("child", {{"link", joint.child}});
    xml.element("origin", {{"xyz", urdf_triple(joint.origin.origin(), millimetres_in_a_metre)},
                           {"rpy", urdf_triple(turns, detail::degrees_in_a_radian)}});
    if (joint.axis) {
      const auto [x, y, z] = *joint.axis;
      xml.element("axis", {{"xyz", fmt::format("{} {} {}", x, y, z)}});
    }
    // STEP has no effort or velocity, and URDF demands both.
    if (joint.limits) {
      xml.element("limit", {{"lower", urdf_number(joint.limits->lower)},
                            {"upper", urdf_number(joint.limits->upper)},
                            {"effort", "0"},
                            {"velocity", "0"}});
    }
    if (joint.mimic)
      xml.element("mimic", {{"joint", joint.mimic->joint}, {"multiplier", urdf_number(joint.mimic->multiplier)}});
  });
}

std::string take_unused_name(std::set<std::string>& taken, std::string name) {
  while (!taken.insert(name).second) name += "_";
  return name;
}

class UrdfWriter {
 public:
  UrdfWriter(const Mechanism& mechanism, base::XmlWriter& xml, Diagnostics& diagnostics)
      : mechanism_(mechanism), xml_(xml), diagnostics_(diagnostics) {}

  void write() {
    const detail::Skeleton skeleton = detail::skeleton_of(mechanism_);
    for (const Joint& joint : mechanism_.joints) joint_names_.insert(joint.name);
    xml_.element("robot", {{"name", mechanism_.name.empty() ? "mechanism" : mechanism_.name}}, [&] {
      for (const Link& link : mechanism_.links) add_link(link.name);
      fix_to_the_base(skeleton.roots);
      for (const detail::Skeleton::Bone& bone : skeleton.bones) add_joint(*bone.joint, bone.is_reversed);
      if (mechanism_.tool) add_mount("tool", *mechanism_.tool);
      if (mechanism_.workpiece) add_mount("workpiece", *mechanism_.workpiece);
    });
    for (const Joint* joint : skeleton.closing)
      warn(fmt::format("URDF has no closed loops, so the joint '{}' is left out", joint->name));
  }

 private:
  void warn(const std::string& message) { diagnostics_.add({Severity::warning, {}, message}); }

  // Returns the name that the link gets.
  std::string add_link(const std::string& wanted) {
    std::string name = take_unused_name(link_names_, wanted);
    xml_.element("link", {{"name", name}});
    return name;
  }

  // URDF has one root, so a part that is not joined to the base is fixed where it is.
  void fix_to_the_base(const std::vector<std::string>& roots) {
    for (std::size_t i = 1; i < roots.size(); ++i) {
      const Link& base = mechanism_.link(roots.front());
      const Link& loose = mechanism_.link(roots[i]);
      write_urdf_joint({.name = take_unused_name(joint_names_, loose.name + "_fixed"),
                        .parent = base.name,
                        .child = loose.name,
                        .origin = base.global.inverse() * loose.global},
                       xml_);
    }
  }

  void add_mount(const std::string& role, const Mount& mount) {
    const std::string& holder = mechanism_.link(mount.link).name;
    write_urdf_joint({.name = take_unused_name(joint_names_, role),
                      .parent = holder,
                      .child = add_link(role),
                      .origin = frames_[holder].inverse() * mount.local},
                     xml_);
  }

  // A joint becomes a chain with one joint of URDF for each freedom, and with new links between them.
  void add_joint(const Joint& joint, bool is_reversed) {
    std::vector<detail::Step> steps = detail::steps_of(joint);
    if (is_reversed) std::ranges::reverse(steps);
    std::string parent = is_reversed ? joint.second : joint.first;
    const std::string& child = is_reversed ? joint.first : joint.second;
    Placement origin = frames_[parent].inverse() * (is_reversed ? joint.second_local : joint.first_local);
    frames_[child] = is_reversed ? joint.first_local : joint.second_local;
    if (steps.empty()) write_urdf_joint({.name = joint.name, .parent = parent, .child = child, .origin = origin}, xml_);

    for (const detail::Step& step : steps) {
      if (!step.freedom) {
        origin = is_reversed ? step.at({}).inverse() : step.at({});
        continue;
      }
      UrdfJoint single = joint_for(joint, step, *step.freedom, is_reversed);
      single.parent = parent;
      single.child = &step == &steps.back() ? child : add_link(single.name + "_link");
      single.origin = origin;
      write_urdf_joint(single, xml_);
      parent = single.child;
      origin = Placement();
    }
  }

  // Returns all of the joint but its place in the chain.
  UrdfJoint joint_for(const Joint& joint, const detail::Step& step, std::size_t freedom, bool is_reversed) {
    UrdfJoint single;
    // A screw's advance is a joint of its own, which follows the turning one.
    if (joint.type == "screw" && !step.turns) {
      single.name = take_unused_name(joint_names_, fmt::format("{}_{}", joint.name, freedom + 2));
      single.mimic = {joint.name, step.factor * detail::degrees_in_a_radian / millimetres_in_a_metre};
    } else if (freedom > 0) {
      single.name = take_unused_name(joint_names_, fmt::format("{}_{}", joint.name, freedom + 1));
    } else {
      single.name = joint.name;
    }

    std::array<int, 3> axis{};
    axis.at(step.axis) = is_reversed ? -1 : 1;
    single.axis = axis;

    const Range& range = detail::range_at(joint, freedom);
    if (step.turns && range == Range()) {
      single.type = "continuous";
    } else {
      single.type = step.turns ? "revolute" : "prismatic";
      single.limits = limits_for(joint, step, range);
    }
    return single;
  }

  UrdfJoint::Limits limits_for(const Joint& joint, const detail::Step& step, const Range& range) {
    constexpr double far = 1e6;
    if (!range.lower || !range.upper) {
      warn(fmt::format("URDF needs both limits of '{}', so a million millimetres or degrees stand for a missing one",
                       joint.name));
    }
    const double factor = step.factor / (step.turns ? detail::degrees_in_a_radian : millimetres_in_a_metre);
    const double lower = range.lower.value_or(-far) * factor;
    const double upper = range.upper.value_or(far) * factor;
    return {std::min(lower, upper), std::max(lower, upper)};
  }

  const Mechanism& mechanism_;
  base::XmlWriter& xml_;
  Diagnostics& diagnostics_;
  std::set<std::string> link_names_, joint_names_;
  /// A link's frame in URDF is that of the joint which leads to it.
  std::map<std::string, Placement> frames_;
};

}  // namespace

void write_urdf(const Mechanism& mechanism, const Destination& destination, Diagnostics& diagnostics) {
  base::guarded([&] {
    io::require_format(destination, FileFormat::urdf);
    io::write_xml(destination, [&](base::XmlWriter& xml) { UrdfWriter(mechanism, xml, diagnostics).write(); });
  });
}

}  // namespace stepgraph::toolbox
