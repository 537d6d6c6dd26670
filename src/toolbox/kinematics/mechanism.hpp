#pragma once

// A mechanism as a value: whether it is sound, and how it moves.

#include <functional>

#include "toolbox/kinematics/joint_types.hpp"

namespace stepgraph::toolbox::detail {

/// These throw with the reason.
void check_joint(const Mechanism& mechanism, const Joint& joint);
void check_state(const Mechanism& mechanism, const State& state);
void check_error(const Mechanism& mechanism, const KinematicError& error);

std::string base_of(const Mechanism& mechanism);

/// The joints in an order in which each leads from a link that has been reached to a new one.
struct Skeleton {
  struct Bone {
    const Joint* joint;
    /// It leads from the second link to the first.
    bool is_reversed;
  };
  std::vector<Bone> bones;
  /// Those that close a loop.
  std::vector<const Joint*> closing;
  /// The base, and one link of each part that is not joined to it.
  std::vector<std::string> roots;
};
Skeleton skeleton_of(const Mechanism& mechanism);

using Pose = std::map<std::string, Placement>;
/// The second link's frame in the first's.
Placement across(const Joint& joint, const State& state);
Pose pose_of(const Mechanism& mechanism, const Skeleton& skeleton,
             const std::function<Placement(const Joint&)>& second_in_first);

bool is_near(const Placement& a, const Placement& b);

}  // namespace stepgraph::toolbox::detail
