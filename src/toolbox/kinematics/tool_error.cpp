// What a machine's errors add up to at its tool, by homogeneous transforms.

#include <algorithm>
#include <cmath>

#include "base/boundary.hpp"
#include "toolbox/core/edits.hpp"
#include "toolbox/core/eigen.hpp"
#include "toolbox/core/number_text.hpp"
#include "toolbox/kinematics/mechanism.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

using Readings = std::vector<const KinematicError*>;
using Approaches = std::map<std::string, std::string>;

/// Where a joint is, and from which side it came. An empty approach stands for either.
struct Travel {
  double position = 0;
  std::string approach;
};

// Repeated runs are averaged. A location error holds at any position, and so at the one that is asked for.
std::map<double, double> means_by_position(const Readings& readings, double position) {
  std::map<double, double> means;
  std::map<double, int> counts;
  for (const KinematicError* reading : readings) {
    const double at = reading->position.value_or(position);
    means[at] += reading->value;
    ++counts[at];
  }
  for (auto& [at, mean] : means) mean /= counts[at];
  return means;
}

double interpolated(const Readings& readings, double position) {
  if (readings.empty()) return 0;
  const std::map<double, double> means = means_by_position(readings, position);
  constexpr double rounding = 1e-9;
  const auto above = means.lower_bound(position - rounding);
  if (above != means.end() && above->first <= position + rounding) return above->second;
  if (above == means.end() || above == means.begin()) {
    throw Error(fmt::format("{} was measured from {} to {}, and not at {}", readings.front()->name(),
                            number_text(means.begin()->first), number_text(means.rbegin()->first),
                            number_text(position)));
  }
  const auto below = std::prev(above);
  return std::lerp(below->second, above->second, (position - below->first) / (above->first - below->first));
}

// The run with the joint's own approach counts first, then a run for both approaches, and then the mean of the others.
double error_value(const Readings& readings, const Travel& travel) {
  if (readings.empty()) return 0;
  std::map<std::string, Readings> runs;
  for (const KinematicError* reading : readings) runs[reading->approach].push_back(reading);
  if (runs.contains(travel.approach)) return interpolated(runs[travel.approach], travel.position);
  if (runs.contains("")) return interpolated(runs[""], travel.position);
  double total = 0;
  for (const auto& [approach, run] : runs) total += interpolated(run, travel.position);
  return total / static_cast<double>(runs.size());
}

Readings in_direction(const Readings& readings, std::size_t direction) {
  Readings chosen;
  for (const KinematicError* reading : readings) {
    if (reading->direction == error_directions.substr(direction, 1)) chosen.push_back(reading);
  }
  return chosen;
}

// Where no shift was measured along an axis, it is zero at the point of the joint's first reading.
std::optional<Vector> functional_point_of(const Readings& shifts, const KinematicError& first_reading) {
  if (shifts.empty()) return first_reading.functional_point;
  const std::optional<Vector>& point = shifts.front()->functional_point;
  for (const KinematicError* reading : shifts)
    require(reading->functional_point == point, reading->name() + " has more than one functional point");
  return point;
}

/// Returns a joint's errors of one kind as a motion in the machine's frame. `link` is where its second link is.
Placement deviation_of(const Joint& joint, const Readings& readings, const Travel& travel, const Placement& link) {
  if (readings.empty()) return {};
  Placement rotation;
  for (int axis = 0; axis < 3; ++axis)
    rotation = rotation * turn_about(axis, error_value(in_direction(readings, 3 + axis), travel));
  PlacementMatrix deviation = to_eigen(rotation);
  // A shift holds at the point where it was measured, so what the rotation does there is a part of it.
  for (int axis = 0; axis < 3; ++axis) {
    const Readings shifts = in_direction(readings, axis);
    const Vector point = link * functional_point_of(shifts, *readings.front()).value_or(joint.second_local.origin());
    deviation(axis, 3) = error_value(shifts, travel) + to_eigen(point)[axis] - to_eigen(rotation * point)[axis];
  }
  return to_placement(deviation);
}

Travel travel_of(const Joint& joint, const State& state, const Approaches& approaches) {
  Travel travel;
  const auto values = state.values.find(joint.name);
  if (values != state.values.end() && !values->second.empty()) travel.position = values->second.front();
  if (const auto approach = approaches.find(joint.name); approach != approaches.end())
    travel.approach = approach->second;
  return travel;
}

// The directions of errors are the machine's when all joints are at zero, and a link takes them along as it moves.
Pose pose_with_errors(const Mechanism& mechanism, const Skeleton& skeleton, const State& state,
                      const Approaches& approaches) {
  const Pose home = pose_in_state(mechanism, skeleton, {});
  return pose_of(mechanism, skeleton, [&](const Joint& joint) {
    Readings location_errors;
    Readings component_errors;
    for (const KinematicError& error : mechanism.errors) {
      if (error.joint != joint.name) continue;
      if (error.position)
        component_errors.push_back(&error);
      else
        location_errors.push_back(&error);
    }
    const Placement& first = home.at(joint.first);
    const Placement moved = first * across(joint, state);
    const Placement of_component = deviation_of(joint, component_errors, travel_of(joint, state, approaches), moved);
    const Placement of_location = deviation_of(joint, location_errors, {}, home.at(joint.second));
    return first.inverse() * of_location * of_component * moved;
  });
}

Placement tool_in_workpiece(const Mechanism& mechanism, const Mount& tool, const Pose& pose) {
  const auto frame_of_link = [&](const Mount& mount) { return pose.at(mechanism.link(mount.link).name); };
  Placement workpiece;
  if (mechanism.workpiece) workpiece = frame_of_link(*mechanism.workpiece) * mechanism.workpiece->local;
  const Placement frame = workpiece.inverse() * frame_of_link(tool) * tool.local;
  check_finite({{tool.link, frame}});
  return frame;
}

void check_approaches(const Mechanism& mechanism, const Approaches& approaches) {
  for (const auto& [joint_name, approach] : approaches) {
    const Joint& joint = mechanism.joint(joint_name);
    require(approach == "positive" || approach == "negative",
            fmt::format("the approach of '{}' must be positive or negative", joint.name));
  }
}

}  // namespace

ToolError Mechanism::tool_error(const State& state, const std::map<std::string, std::string>& approaches) const {
  return base::guarded([&] {
    check_state(*this, state);
    for (const KinematicError& error : errors) check_error(*this, error);
    check_approaches(*this, approaches);
    if (!tool) throw Error("the mechanism has no tool placement");
    const Skeleton skeleton = skeleton_of(*this);
    require(skeleton.closing.empty(), "errors are added up along a chain, and this mechanism has a closed loop");

    const Placement nominal = tool_in_workpiece(*this, *tool, pose_in_state(*this, skeleton, state));
    const Placement actual = tool_in_workpiece(*this, *tool, pose_with_errors(*this, skeleton, state, approaches));
    const auto [yaw, pitch, roll] = angles_of(actual * nominal.inverse());
    return ToolError{.nominal = nominal.origin(),
                     .shift = to_vector(to_eigen(actual.origin()) - to_eigen(nominal.origin())),
                     .turn = {roll, pitch, yaw}};
  });
}

}  // namespace stepgraph::toolbox
