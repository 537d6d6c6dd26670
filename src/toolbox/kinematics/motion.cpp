// Between a joint's values and the motion that they stand for.

#include <cmath>

#include "toolbox/core/eigen.hpp"
#include "toolbox/core/vectors.hpp"
#include "toolbox/kinematics/joint_types.hpp"

namespace stepgraph::toolbox::detail {

Placement shifted(int axis, double length) {
  PlacementMatrix matrix = PlacementMatrix::Identity();
  matrix(axis, 3) = length;
  return to_placement(matrix);
}

Placement Step::at(std::span<const double> values) const {
  double amount = factor;
  if (freedom) amount = *freedom < values.size() ? factor * values[*freedom] : 0;
  return turns ? turn_about(axis, amount) : shifted(axis, amount);
}

std::vector<Step> steps_of(const Joint& joint) {
  std::vector<Step> steps = type_of(joint).steps;
  if (joint.type == "screw") steps.push_back({.axis = 2, .freedom = 0, .factor = joint.pitch.value_or(0) / 360});
  if (joint.type == "universal" && joint.skew)
    steps.insert(steps.begin() + 1, {.axis = 1, .turns = true, .factor = *joint.skew});
  return steps;
}

Placement motion_of(const Joint& joint, std::span<const double> values) {
  Placement motion;
  for (const Step& step : steps_of(joint)) motion = motion * step.at(values);
  return motion;
}

// Eigen 3.4's eulerAngles keeps the first angle from 0 to 180 degrees, which would give a small negative roll as three
// half turns. Here the pitch is within a quarter turn, so that a small rotation has small angles.
std::array<double, 3> angles_of(const Placement& rotation) {
  const PlacementMatrix matrix = to_eigen(rotation);
  const double cosine_of_pitch = std::hypot(matrix(0, 0), matrix(0, 1));
  const double pitch = degrees_in_a_radian * std::atan2(matrix(0, 2), cosine_of_pitch);
  // At a pitch of a quarter turn, yaw and roll are about the same axis, and the yaw takes all.
  constexpr double upright = 1e-12;
  if (cosine_of_pitch < upright) return {degrees_in_a_radian * std::atan2(matrix(1, 0), matrix(1, 1)), pitch, 0};
  const double yaw = degrees_in_a_radian * std::atan2(-matrix(0, 1), matrix(0, 0));
  const double roll = degrees_in_a_radian * std::atan2(-matrix(1, 2), matrix(2, 2));
  return {yaw, pitch, roll};
}

}  // namespace stepgraph::toolbox::detail
