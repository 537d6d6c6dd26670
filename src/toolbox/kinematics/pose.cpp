// Forward kinematics.

#include <algorithm>
#include <cmath>

#include "base/boundary.hpp"
#include "toolbox/core/edits.hpp"
#include "toolbox/kinematics/mechanism.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

// A joint that the loops leave at zero is where the model has it, even if its range does not hold zero.
State without_resting_joints(State state) {
  std::erase_if(state.values, [](const auto& joint_and_values) {
    return std::ranges::all_of(joint_and_values.second, [](double value) { return value == 0; });
  });
  return state;
}

}  // namespace

Placement detail::across(const Joint& joint, const State& state) {
  std::span<const double> values;
  if (const auto given = state.values.find(joint.name); given != state.values.end()) values = given->second;
  return joint.first_local * motion_of(joint, values) * joint.second_local.inverse();
}

Pose detail::pose_of(const Mechanism& mechanism, const Skeleton& skeleton,
                     const std::function<Placement(const Joint&)>& second_in_first) {
  Pose pose;
  for (const std::string& root : skeleton.roots) pose[root] = mechanism.link(root).global;
  for (const auto& [joint, is_reversed] : skeleton.bones) {
    const Placement step = second_in_first(*joint);
    if (is_reversed)
      pose[joint->first] = pose.at(joint->second) * step.inverse();
    else
      pose[joint->second] = pose.at(joint->first) * step;
  }
  return pose;
}

Pose detail::pose_in_state(const Mechanism& mechanism, const Skeleton& skeleton, const State& state) {
  return pose_of(mechanism, skeleton, [&](const Joint& joint) { return across(joint, state); });
}

void detail::check_finite(const Pose& pose) {
  for (const auto& [link, frame] : pose) {
    if (!std::ranges::all_of(frame.matrix, [](double number) { return std::isfinite(number); }))
      throw Error(fmt::format("the link '{}' has no place, as a frame on the way to it is flat or not finite", link));
  }
}

std::map<std::string, Placement> Mechanism::pose(const State& state) const {
  return base::guarded([&] {
    check_state(*this, state);
    const Skeleton skeleton = skeleton_of(*this);
    State complete = state;
    if (!skeleton.closing.empty()) {
      complete = close_loops(*this, skeleton, state);
      check_state(*this, without_resting_joints(complete));
    }
    Pose frames = pose_in_state(*this, skeleton, complete);
    check_finite(frames);
    return frames;
  });
}

}  // namespace stepgraph::toolbox
