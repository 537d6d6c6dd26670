// Orders a mechanism's joints by a breadth-first search from its base.

#include <algorithm>
#include <set>

#include "toolbox/kinematics/mechanism.hpp"

namespace stepgraph::toolbox::detail {
namespace {

class SkeletonBuilder {
 public:
  explicit SkeletonBuilder(const Mechanism& mechanism) {
    for (const Joint& joint : mechanism.joints) {
      joints_at_[mechanism.link(joint.first).name].push_back(&joint);
      joints_at_[mechanism.link(joint.second).name].push_back(&joint);
    }
  }

  /// Adds all that is joined to the link, unless it has been reached before.
  void grow_from(const std::string& root) {
    if (!reached_.insert(root).second) return;
    skeleton_.roots.push_back(root);
    std::vector<std::string> queue{root};
    for (std::size_t i = 0; i < queue.size(); ++i) {
      const std::string link = queue[i];
      for (const Joint* joint : joints_at_[link]) {
        if (!used_.insert(joint).second) continue;
        const bool is_reversed = joint->first != link;
        const std::string& next = is_reversed ? joint->first : joint->second;
        if (reached_.insert(next).second) {
          skeleton_.bones.push_back({joint, is_reversed});
          queue.push_back(next);
        } else {
          skeleton_.closing.push_back(joint);
        }
      }
    }
  }

  const Skeleton& skeleton() const { return skeleton_; }

 private:
  std::map<std::string, std::vector<const Joint*>> joints_at_;
  std::set<std::string> reached_;
  std::set<const Joint*> used_;
  Skeleton skeleton_;
};

}  // namespace

std::string base_of(const Mechanism& mechanism) {
  if (!mechanism.base.empty() || mechanism.joints.empty()) return mechanism.base;
  for (const Joint& joint : mechanism.joints) {
    const bool is_carried = std::ranges::count(mechanism.joints, joint.first, &Joint::second) > 0;
    if (!is_carried) return joint.first;
  }
  return mechanism.joints.front().first;
}

Skeleton skeleton_of(const Mechanism& mechanism) {
  SkeletonBuilder builder(mechanism);
  if (!mechanism.joints.empty()) builder.grow_from(base_of(mechanism));
  for (const Link& link : mechanism.links) builder.grow_from(link.name);
  return builder.skeleton();
}

}  // namespace stepgraph::toolbox::detail
