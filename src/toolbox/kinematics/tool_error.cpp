// What a machine's errors add up to, by homogeneous transforms.

#include <algorithm>
#include <cmath>

#include "toolbox/core/edits.hpp"
#include "toolbox/gdt/gdt.hpp"
#include "toolbox/kinematics/mechanism.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

using Errors = std::vector<const KinematicError*>;

// Repeated runs are averaged.
double interpolated(const Errors& errors, double position) {
  std::map<double, std::pair<double, int>> sums;
  for (const KinematicError* one : errors) {
    auto& [sum, count] = sums[one->position.value_or(position)];
    sum += one->value;
    ++count;
  }
  constexpr double rounding = 1e-9;
  const auto above = sums.lower_bound(position - rounding);
  const bool is_measured = above != sums.end() && above->first <= position + rounding;
  if (!is_measured && (above == sums.end() || above == sums.begin())) {
    throw Error(fmt::format("{} was measured from {} to {}, and not at {}", errors.front()->name(),
                            number_text(sums.begin()->first), number_text(sums.rbegin()->first),
                            number_text(position)));
  }
  const auto mean = [](auto at) { return at->second.first / at->second.second; };
  if (is_measured) return mean(above);
  const auto below = std::prev(above);
  return std::lerp(mean(below), mean(above), (position - below->first) / (above->first - below->first));
}

double value_at(const Errors& errors, double position, const std::string& approach) {
  std::map<std::string, Errors> runs;
  for (const KinematicError* one : errors) runs[one->approach].push_back(one);
  if (runs.contains(approach)) return interpolated(runs[approach], position);
  if (runs.contains("")) return interpolated(runs[""], position);
  double sum = 0;
  for (const auto& run : runs) sum += interpolated(run.second, position);
  return sum / static_cast<double>(runs.size());
}

/// One joint's errors of one kind, as a motion in the machine's frame. `link` is where their functional points are.
Placement deviation(const Errors& errors, double position, const std::string& approach, const Placement& link,
                    const Vector& joint_origin) {
  std::array<Errors, 6> by_direction;
  for (const KinematicError* one : errors) by_direction[std::string_view("XYZABC").find(one->direction)].push_back(one);
  const auto amount = [&](int direction) {
    return by_direction[direction].empty() ? 0 : value_at(by_direction[direction], position, approach);
  };
  Placement result = turned(0, amount(3)) * turned(1, amount(4)) * turned(2, amount(5));
  // A shift holds at the point where it was measured, so what the turn does there is part of it.
  for (int axis = 0; axis < 3 && !errors.empty(); ++axis) {
    const Errors& own = by_direction[axis];
    const auto& point = (own.empty() ? errors : own).front()->functional_point;
    for (const KinematicError* one : own)
      require(one->functional_point == point, one->name() + " has more than one functional point");
    const Placement at = Placement::at(link * point.value_or(joint_origin));
    const std::size_t cell = 4 * axis + 3;
    result.matrix[cell] = amount(axis) + at.matrix[cell] - (result * at).matrix[cell];
  }
  return result;
}

}  // namespace

ToolError Mechanism::tool_error(const State& state, const std::map<std::string, std::string>& approaches) const {
  check_state(*this, state);
  for (const KinematicError& error : errors) check_error(*this, error);
  for (const auto& [joint_name, approach] : approaches)
    require(approach == "positive" || approach == "negative",
            fmt::format("the approach of '{}' must be positive or negative", joint(joint_name).name));
  if (!tool) throw Error("the mechanism has no tool placement");
  const Skeleton skeleton = skeleton_of(*this);
  require(skeleton.closing.empty(), "errors are added up along a chain, and this mechanism has a closed loop");

  // Directions are the machine's when all joints are at zero, and a link takes them along.
  const Pose home = pose_of(*this, skeleton, [](const Joint& one) { return across(one, {}); });
  const Pose nominal = pose_of(*this, skeleton, [&](const Joint& one) { return across(one, state); });
  const Pose actual = pose_of(*this, skeleton, [&](const Joint& one) {
    Errors of_location, of_component;
    for (const KinematicError& error : errors) {
      if (error.joint == one.name) (error.position ? of_component : of_location).push_back(&error);
    }
    const auto given = state.values.find(one.name);
    const double position = given != state.values.end() && !given->second.empty() ? given->second.front() : 0;
    const Placement& first = home.at(one.first);
    const Placement moved = first * across(one, state);
    const Vector origin = one.second_local.origin();
    return first.inverse() * deviation(of_location, 0, "", home.at(one.second), origin) *
           deviation(of_component, position, approaches.contains(one.name) ? approaches.at(one.name) : "", moved,
                     origin) *
           moved;
  });
  const auto tool_in = [&](const Pose& pose) {
    const Placement frame = workpiece ? pose.at(link(workpiece->link).name) * workpiece->local : Placement();
    return frame.inverse() * pose.at(link(tool->link).name) * tool->local;
  };
  const Placement wanted = tool_in(nominal);
  const Placement got = tool_in(actual);
  const auto [yaw, pitch, roll] = angles_of(got * wanted.inverse());
  const Vector from = wanted.origin();
  const Vector to = got.origin();
  return {from, {to.x - from.x, to.y - from.y, to.z - from.z}, {roll, pitch, yaw}};
}

}  // namespace stepgraph::toolbox
