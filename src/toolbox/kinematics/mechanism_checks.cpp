// Whether a joint, a state or an error fits its mechanism.

#include <cmath>

#include "toolbox/core/edits.hpp"
#include "toolbox/core/number_text.hpp"
#include "toolbox/kinematics/mechanism.hpp"

namespace stepgraph::toolbox::detail {
namespace {

[[noreturn]] void refuse_joint(const Joint& joint, std::string_view complaint) {
  throw Error(fmt::format("the joint '{}' {}", joint.name, complaint));
}

void check_against_other_joints(const Mechanism& mechanism, const Joint& joint) {
  for (const Joint& other : mechanism.joints) {
    if (&other == &joint) continue;
    if (other.name == joint.name) refuse_joint(joint, "stands twice");
    if (other.first == joint.first && other.second == joint.second)
      refuse_joint(joint, fmt::format("joins the same links as '{}'; one joint can have several freedoms", other.name));
  }
}

void check_ranges(const Joint& joint, const JointType& type) {
  for (std::size_t freedom = 0; freedom < joint.ranges.size(); ++freedom) {
    const Range& range = joint.ranges[freedom];
    if (!range.lower && !range.upper) continue;
    require_finite({range.lower, range.upper});
    if (freedom >= type.freedoms.size() || type.pair_with_range.empty())
      refuse_joint(joint, fmt::format("is {}, and has no place for that limit", joint.type));
    if (!range.lower || !range.upper) continue;
    const bool is_held = joint.type == "general" && *range.lower == *range.upper;
    if (*range.lower >= *range.upper && !is_held) refuse_joint(joint, "needs its lower limit below its upper");
  }
}

void check_within_range(const Joint& joint, const Range& range, double value) {
  constexpr double rounding = 1e-9;
  std::optional<double> passed_limit;
  if (range.lower && value < *range.lower - rounding)
    passed_limit = range.lower;
  else if (range.upper && value > *range.upper + rounding)
    passed_limit = range.upper;
  if (!passed_limit) return;
  refuse_joint(joint,
               fmt::format("cannot go to {}, as its limit is {}", number_text(value), number_text(*passed_limit)));
}

}  // namespace

void check_joint(const Mechanism& mechanism, const Joint& joint) {
  require_text({joint.name});
  if (joint.name.empty()) refuse_joint(joint, "needs a name");
  const Link& first = mechanism.link(joint.first);
  const Link& second = mechanism.link(joint.second);
  if (&first == &second) refuse_joint(joint, "joins a link to itself");
  check_against_other_joints(mechanism, joint);
  const JointType& type = type_of(joint);
  require_rigid(joint.first_local);
  require_rigid(joint.second_local);
  require_finite({joint.pitch, joint.skew});
  if (joint.pitch.has_value() != (joint.type == "screw"))
    refuse_joint(joint, "must have a pitch if it is a screw, and only then");
  if (joint.skew && (joint.type != "universal" || std::abs(*joint.skew) >= 90))
    refuse_joint(joint, "can have a skew only if it is universal, and below 90 degrees");
  check_ranges(joint, type);
}

void check_value_count(const Joint& joint, std::size_t count) {
  const std::size_t wanted = type_of(joint).freedoms.size();
  if (count != wanted) refuse_joint(joint, fmt::format("takes {}, not {}", base::counted(wanted, "value"), count));
}

void check_state(const Mechanism& mechanism, const State& state) {
  require_text({state.name});
  for (const auto& [joint_name, values] : state.values) {
    const Joint& joint = mechanism.joint(joint_name);
    check_value_count(joint, values.size());
    for (std::size_t freedom = 0; freedom < values.size(); ++freedom) {
      require_finite({values[freedom]});
      check_within_range(joint, range_at(joint, freedom), values[freedom]);
    }
  }
}

void check_error(const Mechanism& mechanism, const KinematicError& error) {
  const Joint& joint = mechanism.joint(error.joint);
  require(error.direction.size() == 1 && error_directions.find(error.direction) != std::string_view::npos,
          fmt::format("an error's direction is X, Y, Z, A, B or C, not '{}'", error.direction));
  const Vector point = error.functional_point.value_or(Vector());
  require_finite({error.value, error.position, point.x, point.y, point.z});
  if (!error.approach.empty()) {
    const bool is_known = error.approach == "positive" || error.approach == "negative";
    require(is_known && error.position, "an approach is positive or negative, and needs a position");
  }
  if (!error.position) return;
  if (type_of(joint).freedoms.size() != 1)
    refuse_joint(joint, fmt::format("is {}, so one position does not place it", joint.type));
  check_within_range(joint, range_at(joint, 0), *error.position);
}

}  // namespace stepgraph::toolbox::detail
