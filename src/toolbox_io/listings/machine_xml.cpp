// A machine tool as two chains of axes, from the base to the tool and to the workpiece.

#include <algorithm>

#include "toolbox_io/listings/listing.hpp"
#include "toolbox/core/edits.hpp"
#include "toolbox/kinematics/mechanism.hpp"

namespace stepgraph::toolbox {
namespace {

using namespace listing;

class MachineWriter {
 public:
  explicit MachineWriter(const Mechanism& mechanism)
      : mechanism_(mechanism),
        skeleton_(detail::skeleton_of(mechanism)),
        home_(detail::pose_of(mechanism, skeleton_, [](const Joint& one) { return detail::across(one, {}); })) {
    detail::require(skeleton_.closing.empty(), "a machine description has no closed loops");
  }

  /// Of a link, and of those that are fixed to it.
  std::string geometry(const std::string& link, std::string_view indent) const {
    std::string shapes;
    for (const Link& one : mechanism_.links) {
      const std::vector<detail::Skeleton::Bone> bones = path_to(one.name);
      const auto moving =
          std::find_if(bones.rbegin(), bones.rend(), [](const auto& bone) { return bone.joint->type != "fixed"; });
      if (one.component && (moving == bones.rend() ? skeleton_.roots.front() : end_of(*moving)) == link) {
        shapes += fmt::format("{}  <shape file=\"{}\" eid=\"{}\" name=\"{}\"/>\n", indent,
                              xml_escaped(std::filesystem::path(one.component->file()).filename().string()),
                              one.component->instance(), xml_escaped(one.component->path()));
      }
    }
    return fmt::format("{0}<geometry>\n{1}{0}</geometry>\n", indent, shapes);
  }

  std::string chain(std::string_view target, const std::optional<Mount>& mount) const {
    if (!mount)
      throw Error(fmt::format("a machine description needs a {0} placement, from a row of the type '{0}'", target));
    std::string text = fmt::format("  <chain target=\"{}\">\n", target);
    for (const detail::Skeleton::Bone& bone : path_to(mount->link)) {
      const Joint& joint = *bone.joint;
      if (joint.type == "fixed") continue;
      detail::require(
          joint.type == "prismatic" || joint.type == "revolute",
          fmt::format("a machine's axes are prismatic or revolute, and '{}' is {}", joint.name, joint.type));
      const Placement at = home_.at(joint.first) * joint.first_local * detail::turned(0, bone.is_reversed ? 180 : 0);
      const Range& range = detail::range_at(joint, 0);
      text += fmt::format(
          "    <axis name=\"{}\" type=\"{}\" location=\"{}\" dir=\"{}\"{}{}>\n{}    </axis>\n", xml_escaped(joint.name),
          joint.type == "prismatic" ? "linear" : "rotary", point_text(at.origin(), " "), point_text(at.z_axis(), " "),
          range.lower ? " min=\"" + number_text(*range.lower) + "\"" : "",
          range.upper ? " max=\"" + number_text(*range.upper) + "\"" : "", geometry(end_of(bone), "      "));
    }
    const Placement at = home_.at(mount->link) * mount->local;
    return text + fmt::format("    <placement location=\"{}\" axis=\"{}\" refdir=\"{}\"/>\n  </chain>\n",
                              point_text(at.origin(), " "), point_text(at.z_axis(), " "), point_text(at.x_axis(), " "));
  }

 private:
  static const std::string& end_of(const detail::Skeleton::Bone& bone) {
    return bone.is_reversed ? bone.joint->first : bone.joint->second;
  }

  std::vector<detail::Skeleton::Bone> path_to(std::string link) const {
    std::vector<detail::Skeleton::Bone> path;
    for (auto bone = skeleton_.bones.rbegin(); bone != skeleton_.bones.rend(); ++bone) {
      if (end_of(*bone) != link) continue;
      path.insert(path.begin(), *bone);
      link = bone->is_reversed ? bone->joint->second : bone->joint->first;
    }
    return path;
  }

  const Mechanism& mechanism_;
  detail::Skeleton skeleton_;
  detail::Pose home_;
};

}  // namespace

void write_machine(const Mechanism& mechanism, const Destination& destination, const std::string& algorithm) {
  const MachineWriter writer(mechanism);
  const std::string tool = writer.chain("tool", mechanism.tool);
  write_text(
      destination,
      fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<machine name=\"{}\" unit=\"mm\"{}>\n{}{}{}</machine>\n",
                  xml_escaped(mechanism.name), algorithm.empty() ? "" : " algorithm=\"" + xml_escaped(algorithm) + "\"",
                  writer.geometry(detail::base_of(mechanism), "  "), tool,
                  writer.chain("workpiece", mechanism.workpiece)));
}

}  // namespace stepgraph::toolbox
