#include "toolbox/kinematics/joint_types.hpp"

#include <algorithm>
#include <cmath>

#include "toolbox/core/measures.hpp"

namespace stepgraph::toolbox::detail {

std::span<const JointType> joint_types() {
  static const Freedom turn{true, "actual_rotation", "actual_rotation"};
  static const Freedom slide{false, "actual_translation", "actual_translation"};
  static const Freedom x{false, "actual_translation_x", "actual_translation_x"};
  static const Freedom y{false, "actual_translation_y", "actual_translation_y"};
  static const std::vector<Freedom> two{{true, "first_rotation", "first_rotation_angle"},
                                        {true, "second_rotation", "second_rotation_angle"}};
  static const std::vector<Freedom> six{x,
                                        y,
                                        {false, "actual_translation_z", "actual_translation_z"},
                                        {true, "actual_rotation_z", "actual_rotation_z"},
                                        {true, "actual_rotation_y", "actual_rotation_y"},
                                        {true, "actual_rotation_x", "actual_rotation_x"}};
  static const std::vector<Step> crossed{{2, true, 0}, {0, true, 1}};
  static const std::vector<Step> free{{0, false, 0}, {1, false, 1}, {2, false, 2},
                                      {0, true, 5},  {1, true, 4},  {2, true, 3}};
  // clang-format off
  static const std::vector<JointType> types{
      {"fixed", "fully_constrained_pair", "", "low_order_kinematic_pair_value"},
      {"revolute", "revolute_pair", "revolute_pair_with_range", "revolute_pair_value", {turn}, {{2, true, 0}}},
      {"prismatic", "prismatic_pair", "prismatic_pair_with_range", "prismatic_pair_value", {slide}, {{2, false, 0}}},
      {"screw", "screw_pair", "screw_pair_with_range", "screw_pair_value", {turn}, {{2, true, 0}}},
      {"cylindrical", "cylindrical_pair", "cylindrical_pair_with_range", "cylindrical_pair_value", {slide, turn},
       {{2, false, 0}, {2, true, 1}}},
      {"planar", "planar_pair", "planar_pair_with_range", "planar_pair_value", {turn, x, y},
       {{0, false, 1}, {1, false, 2}, {2, true, 0}}},
      {"homokinetic", "homokinetic_pair", "universal_pair_with_range", "universal_pair_value", two, crossed},
      {"universal", "universal_pair", "universal_pair_with_range", "universal_pair_value", two, crossed},
      {"spherical", "spherical_pair", "spherical_pair_with_range", "spherical_pair_value",
       {{true, "yaw"}, {true, "pitch"}, {true, "roll"}}, {{0, true, 2}, {1, true, 1}, {2, true, 0}}},
      {"spherical_with_pin", "spherical_pair_with_pin", "spherical_pair_with_pin_and_range", "spherical_pair_value",
       {{true, "yaw"}, {true, "roll"}}, {{0, true, 1}, {2, true, 0}}},
      {"unconstrained", "unconstrained_pair", "", "unconstrained_pair_value", six, free},
      {"general", "low_order_kinematic_pair", "low_order_kinematic_pair_with_range", "low_order_kinematic_pair_value",
       six, free}};
  // clang-format on
  return types;
}

const JointType* find_joint_type(std::string_view name) {
  const auto found = std::ranges::find(joint_types(), name, &JointType::name);
  return found != joint_types().end() ? &*found : nullptr;
}

const JointType& type_of(const Joint& joint) {
  if (const JointType* type = find_joint_type(joint.type)) return *type;
  std::vector<std::string_view> names;
  std::ranges::transform(joint_types(), std::back_inserter(names), &JointType::name);
  throw Error(fmt::format("the joint '{}' is of the type '{}'; those that can be made and moved are {}", joint.name,
                          base::excerpt(joint.type), base::join(names, ", ")));
}

const Range& range_at(const Joint& joint, std::size_t freedom) {
  static const Range unlimited;
  return freedom < joint.ranges.size() ? joint.ranges[freedom] : unlimited;
}

std::vector<Step> steps_of(const Joint& joint) {
  std::vector<Step> steps = type_of(joint).steps;
  if (joint.type == "screw") steps.push_back({2, false, 0, joint.pitch.value_or(0) / 360});
  if (joint.type == "universal" && joint.skew) steps.insert(steps.begin() + 1, {1, true, {}, *joint.skew});
  return steps;
}

Placement turned(int axis, double degrees) {
  // Quarter turns come out exact.
  const bool is_square = std::fmod(degrees, 90) == 0;
  const auto exact = [&](double value) { return is_square ? std::round(value) : value; };
  const double cosine = exact(std::cos(degrees / degrees_in_a_radian));
  const double sine = exact(std::sin(degrees / degrees_in_a_radian));
  const int a = (axis + 1) % 3;
  const int b = (axis + 2) % 3;
  Placement result;
  result.matrix[5 * a] = result.matrix[5 * b] = cosine;
  result.matrix[4 * b + a] = sine;
  result.matrix[4 * a + b] = -sine;
  return result;
}

Placement Step::at(std::span<const double> values) const {
  const double amount = !freedom ? factor : *freedom < values.size() ? factor * values[*freedom] : 0;
  if (turns) return turned(axis, amount);
  Placement result;
  result.matrix[4 * axis + 3] = amount;
  return result;
}

Placement motion_of(const Joint& joint, std::span<const double> values) {
  Placement result;
  for (const Step& step : steps_of(joint)) result = result * step.at(values);
  return result;
}

std::array<double, 3> angles_of(const Placement& rotation) {
  const auto& m = rotation.matrix;
  const double level = std::hypot(m[0], m[1]);
  constexpr double upright = 1e-12;
  return {degrees_in_a_radian * (level < upright ? std::atan2(m[4], m[5]) : std::atan2(-m[1], m[0])),
          degrees_in_a_radian * std::atan2(m[2], level),
          level < upright ? 0 : degrees_in_a_radian * std::atan2(-m[6], m[10])};
}

}  // namespace stepgraph::toolbox::detail
