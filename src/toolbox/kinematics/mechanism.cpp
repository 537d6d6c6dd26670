#include "toolbox/kinematics/mechanism.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "toolbox/core/edits.hpp"
#include "toolbox/gdt/gdt.hpp"

namespace stepgraph::toolbox {

using namespace detail;

const Link& Mechanism::link(std::string_view link_name) const {
  const auto found = std::ranges::find(links, link_name, &Link::name);
  if (found == links.end()) throw Error(fmt::format("the mechanism has no link '{}'", link_name));
  return *found;
}

const Joint& Mechanism::joint(std::string_view joint_name) const {
  const auto found = std::ranges::find(joints, joint_name, &Joint::name);
  if (found == joints.end()) throw Error(fmt::format("the mechanism has no joint '{}'", joint_name));
  return *found;
}

Link Mechanism::link_for(const Component& component) {
  if (const auto found = std::ranges::find(links, component, &Link::component); found != links.end()) return *found;
  // The end of the path tells siblings apart, and the whole of it any two.
  const std::string path = component.path();
  const std::string own = component.parent() ? path.substr(component.parent()->path().size() + 1) : path;
  return links.emplace_back(
      Link{std::ranges::count(links, own, &Link::name) == 0 ? own : path, component, component.global()});
}

Joint& Mechanism::join(const std::string& joint_name, const std::string& type, const Component& first,
                       const Component& second, const Placement& global) {
  const Link one = link_for(first);
  const Link other = link_for(second);
  const auto known = std::ranges::find(joints, joint_name, &Joint::name);
  Joint& made = known != joints.end() ? *known : joints.emplace_back();
  made = {joint_name, type, one.name, other.name, one.global.inverse() * global, other.global.inverse() * global};
  return made;
}

bool detail::is_near(const Placement& a, const Placement& b) {
  return std::ranges::equal(a.matrix, b.matrix, [](double x, double y) { return std::abs(x - y) < 1e-9; });
}

void detail::check_joint(const Mechanism& mechanism, const Joint& joint) {
  const auto demand = [&](bool holds, std::string_view complaint) {
    require(holds, fmt::format("the joint '{}' {}", joint.name, complaint));
  };
  require_text({joint.name});
  demand(!joint.name.empty(), "needs a name");
  demand(&mechanism.link(joint.first) != &mechanism.link(joint.second), "joins a link to itself");
  for (const Joint& other : mechanism.joints) {
    if (&other == &joint) continue;
    if (other.name == joint.name) demand(false, "stands twice");
    if (other.first == joint.first && other.second == joint.second)
      demand(false, fmt::format("joins the same links as '{}'; one joint can have several freedoms", other.name));
  }
  const JointType& type = type_of(joint);
  require_rigid(joint.first_local);
  require_rigid(joint.second_local);
  require_finite({joint.pitch, joint.skew});
  demand(joint.pitch.has_value() == (joint.type == "screw"), "must have a pitch if it is a screw, and only then");
  demand(!joint.skew || (joint.type == "universal" && std::abs(*joint.skew) < 90),
         "can have a skew only if it is universal, and below 90 degrees");
  for (std::size_t i = 0; i < joint.ranges.size(); ++i) {
    const auto [lower, upper] = joint.ranges[i];
    require_finite({lower, upper});
    demand((!lower && !upper) || (i < type.freedoms.size() && !type.pair_with_range.empty()),
           fmt::format("is {}, and has no place for that limit", joint.type));
    demand(!lower || !upper || lower < upper || (joint.type == "general" && lower == upper),
           "needs its lower limit below its upper");
  }
}

void detail::check_state(const Mechanism& mechanism, const State& state) {
  require_text({state.name});
  for (const auto& [name, values] : state.values) {
    const Joint& joint = mechanism.joint(name);
    const std::size_t wanted = type_of(joint).freedoms.size();
    require(values.size() == wanted,
            fmt::format("the joint '{}' takes {}, not {}", name, base::counted(wanted, "value"), values.size()));
    for (std::size_t i = 0; i < wanted; ++i) {
      require_finite({values[i]});
      const Range& range = range_at(joint, i);
      constexpr double rounding = 1e-9;
      const bool is_low = range.lower && values[i] < *range.lower - rounding;
      if (is_low || (range.upper && values[i] > *range.upper + rounding))
        throw Error(fmt::format("the joint '{}' cannot go to {}, as its limit is {}", name, number_text(values[i]),
                                number_text(is_low ? *range.lower : *range.upper)));
    }
  }
}

void detail::check_error(const Mechanism& mechanism, const KinematicError& error) {
  const Joint& joint = mechanism.joint(error.joint);
  require(error.direction.size() == 1 && std::string_view("XYZABC").find(error.direction) != std::string_view::npos,
          fmt::format("an error's direction is X, Y, Z, A, B or C, not '{}'", error.direction));
  const Vector point = error.functional_point.value_or(Vector());
  require_finite({error.value, error.position, point.x, point.y, point.z});
  require(error.approach.empty() || (error.position && (error.approach == "positive" || error.approach == "negative")),
          "an approach is positive or negative, and needs a position");
  if (!error.position) return;
  require(type_of(joint).freedoms.size() == 1,
          fmt::format("the joint '{}' is {}, so one position does not place it", joint.name, joint.type));
  check_state(mechanism, {"", {{joint.name, {*error.position}}}});
}

std::string KinematicError::name() const { return "E" + direction + (position ? "" : "0") + joint; }

std::string detail::base_of(const Mechanism& mechanism) {
  if (!mechanism.base.empty() || mechanism.joints.empty()) return mechanism.base;
  const auto free = std::ranges::find_if(mechanism.joints, [&](const Joint& joint) {
    return std::ranges::count(mechanism.joints, joint.first, &Joint::second) == 0;
  });
  return (free != mechanism.joints.end() ? *free : mechanism.joints.front()).first;
}

Skeleton detail::skeleton_of(const Mechanism& mechanism) {
  std::multimap<std::string_view, const Joint*> joints_at;
  for (const Joint& joint : mechanism.joints) {
    joints_at.emplace(mechanism.link(joint.first).name, &joint);
    joints_at.emplace(mechanism.link(joint.second).name, &joint);
  }
  std::vector<std::string> starts(mechanism.joints.empty() ? 0 : 1, base_of(mechanism));
  std::ranges::transform(mechanism.links, std::back_inserter(starts), &Link::name);
  Skeleton skeleton;
  std::set<std::string_view> reached;
  std::set<const Joint*> used;
  for (const std::string& start : starts) {
    if (!reached.insert(start).second) continue;
    skeleton.roots.push_back(start);
    std::vector<std::string_view> queue{start};
    for (std::size_t i = 0; i < queue.size(); ++i) {
      for (auto [at, end] = joints_at.equal_range(queue[i]); at != end; ++at) {
        const Joint* joint = at->second;
        if (!used.insert(joint).second) continue;
        const bool is_reversed = joint->first != queue[i];
        const std::string& next = is_reversed ? joint->first : joint->second;
        if (reached.insert(next).second) {
          skeleton.bones.push_back({joint, is_reversed});
          queue.push_back(next);
        } else {
          skeleton.closing.push_back(joint);
        }
      }
    }
  }
  return skeleton;
}

}  // namespace stepgraph::toolbox
