#include <cmath>

#include "toolbox/kinematics/kinematics.hpp"

namespace stepgraph::toolbox::detail {
namespace {

std::array<double, 3> orientation_of(const Ref& pair_value, double scale) {
  if (const Ref about = pair_value["input_orientation"]) {
    const Placement frame = Placement::at({}, direction_of(about["direction_of_axis"], {0, 0, 1}));
    return angles_of(frame * turned(2, about.number("rotation_angle").value_or(0) * scale) * frame.inverse());
  }
  const Vector angles = vector_of(pair_value.value("input_orientation"), 1);
  return {converted(angles.x, scale), converted(angles.y, scale), converted(angles.z, scale)};
}

}  // namespace

std::vector<double> values_of(const Ref& pair_value, const JointType& type) {
  const Scale scale = scale_of_pair(pair_value["applies_to_pair"]);
  if (pair_value.slot("input_orientation")) {
    const auto [yaw, pitch, roll] = orientation_of(pair_value, scale.angle);
    return type.freedoms.size() == 2 ? std::vector{yaw, roll} : std::vector{yaw, pitch, roll};
  }
  if (pair_value.slot("actual_placement")) {
    const Placement at = placement_of(pair_value["actual_placement"], scale.length);
    const auto [yaw, pitch, roll] = angles_of(at);
    return {at.origin().x, at.origin().y, at.origin().z, yaw, pitch, roll};
  }
  // The value for any pair has an attribute for each axis.
  const bool is_for_any = pair_value.is("low_order_kinematic_pair_value");
  std::vector<double> values(type.freedoms.size());
  for (const Step& step : type.steps) {
    const char axis = type.name == "prismatic" ? 'x' : "xyz"[step.axis];
    const std::string name = is_for_any ? fmt::format("actual_{}_{}", step.turns ? "rotation" : "translation", axis)
                                        : std::string(type.freedoms[*step.freedom].value);
    values[*step.freedom] = converted(pair_value.number(name).value_or(0), step.turns ? scale.angle : scale.length);
  }
  return values;
}

Ref add_pair_value(const Ref& pair, const Joint& joint, const std::vector<double>& values) {
  File& file = pair.file();
  const JointType& type = type_of(joint);
  const Scale scale = scale_of_pair(pair);
  const std::string entity(type.pair_value);
  if (joint.type == "unconstrained")
    return file.add(entity, {"", pair, add_placement(file, motion_of(joint, values), scale.length)});
  if (entity == "spherical_pair_value") {
    const std::vector<Item> angles{values.front() / scale.angle, values.size() == 3 ? values[1] / scale.angle : 0.0,
                                   values.back() / scale.angle};
    return file.add(entity, {"", pair, Item::typed("ypr_rotation", Item::list(angles))});
  }
  std::vector<Item> record{"", pair};
  record.resize(2 + (joint.type == "fixed" ? 6 : values.size()), 0.0);
  const Ref added = file.add(entity, record);
  for (std::size_t i = 0; i < values.size(); ++i)
    file.set(added, type.freedoms[i].value, values[i] / (type.freedoms[i].is_angle ? scale.angle : scale.length));
  return added;
}

}  // namespace stepgraph::toolbox::detail
