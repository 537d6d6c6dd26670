#pragma once

// What each type of joint can do, and what ISO 10303-105 calls it.

#include <span>

#include "stepgraph/toolbox/kinematics.hpp"

namespace stepgraph::toolbox::detail {

struct Freedom {
  bool is_angle = false;
  /// Follows `lower_limit_` and `upper_limit_`.
  std::string_view range;
  /// Empty where the values come as one rotation or placement.
  std::string_view value;
};

/// Along or about one axis: a value times `factor`, or without a freedom the factor itself.
struct Step {
  int axis = 2;
  bool turns = false;
  std::optional<std::size_t> freedom;
  double factor = 1;

  Placement at(std::span<const double> values) const;
};

struct JointType {
  std::string_view name;
  std::string_view pair;
  /// Empty if it cannot have limits.
  std::string_view pair_with_range;
  std::string_view pair_value;
  std::vector<Freedom> freedoms;
  std::vector<Step> steps;
};

/// Subtypes come before their supertypes.
std::span<const JointType> joint_types();
const JointType* find_joint_type(std::string_view name);
/// Throws for a joint that cannot be moved.
const JointType& type_of(const Joint& joint);
const Range& range_at(const Joint& joint, std::size_t freedom);
std::vector<Step> steps_of(const Joint& joint);
/// From the first frame to the second. Values that are left out are zero.
Placement motion_of(const Joint& joint, std::span<const double> values);

Placement turned(int axis, double degrees);
/// Yaw, pitch and roll, as a spherical joint takes them.
std::array<double, 3> angles_of(const Placement& rotation);

/// Edition 2 has a prismatic pair slide along x. This takes its frame to one whose z is that axis.
inline constexpr Placement x_to_z{{0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1}};

}  // namespace stepgraph::toolbox::detail
