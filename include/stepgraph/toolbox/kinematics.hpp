#pragma once

#include <map>

#include "stepgraph/toolbox/assembly.hpp"

namespace stepgraph::toolbox {

/// A rigid body. Its frame is its component's.
struct Link {
  /// No other link of the mechanism has it.
  std::string name;
  std::optional<Component> component;
  /// Where the model has it. With a component, this is ignored when storing.
  Placement global;
  std::uint64_t instance = 0;
};

struct Range {
  std::optional<double> lower;
  std::optional<double> upper;

  bool operator==(const Range&) const = default;
};

/// A joint has a frame in each link, and its values lead from the first frame to the second. Its axis is z.
struct Joint {
  std::string name;
  /// With the values that it takes:
  /// - `fixed`: none.
  /// - `revolute` and `screw`: an angle. `prismatic`: a length. `cylindrical`: a length and an angle.
  /// - `planar`: an angle, x and y.
  /// - `universal` and `homokinetic`: an angle about z, and then one about the new x.
  /// - `spherical`: yaw (z), pitch (y) and roll (x), of which roll turns first. `spherical_with_pin`: yaw and roll.
  /// - `unconstrained`: x, y, z, yaw, pitch and roll. `general`: the same with ranges; from 0 to 0 locks one.
  /// Any other, such as `gear`, is listed and kept, but cannot be made or moved.
  std::string type;
  /// The names of the links.
  std::string first;
  std::string second;
  Placement first_local;
  Placement second_local;
  /// One for each value. Those that are left out are unlimited.
  std::vector<Range> ranges;
  /// A screw's advance in one turn.
  std::optional<double> pitch;
  /// By how much a universal joint's axes are off square. At zero, the second frame is turned by it about y.
  std::optional<double> skew;
  std::uint64_t instance = 0;
};

struct State {
  std::string name;
  /// By joint.
  std::map<std::string, std::vector<double>> values;
  std::uint64_t instance = 0;
};

/// Where a machine holds its tool or its workpiece.
struct Mount {
  std::string link;
  Placement local;
};

/// By how much a joint's second link is off, against its first, along or about an axis of the machine (ISO 230-1).
struct STEPGRAPH_API KinematicError {
  std::string joint;
  /// `X`, `Y` or `Z` for a length, and `A`, `B` or `C` for an angle about those.
  std::string direction;
  double value = 0;
  /// The joint's value, for a component error. A location error has none.
  std::optional<double> position;
  /// `positive` or `negative`: how the joint moved to get there. Empty for both.
  std::string approach;
  /// Where it was measured, in the second link's frame. By default the joint's origin.
  std::optional<Vector> functional_point;

  /// Such as `EYX` for a component error and `EC0Y` for a location error.
  std::string name() const;
  bool operator==(const KinematicError&) const = default;
};

/// In the workpiece's frame, or without a workpiece in the root's.
struct ToolError {
  Vector nominal;
  Vector shift;
  /// About x, y and z.
  Vector turn;
};

/// A plain value: change it, and give it to Kinematics::store.
struct STEPGRAPH_API Mechanism {
  std::string name;
  /// The component that it describes. By default the root of its links.
  std::optional<Component> assembly;
  std::vector<Link> links;
  std::vector<Joint> joints;
  /// The link that stands still. By default the first that is no joint's second.
  std::string base;
  std::vector<State> states;
  std::optional<Mount> tool;
  std::optional<Mount> workpiece;
  std::vector<KinematicError> errors;
  std::uint64_t instance = 0;

  /// These throw if there is none.
  const Link& link(std::string_view link_name) const;
  const Joint& joint(std::string_view joint_name) const;
  /// The component's link, which is added if there is none.
  Link link_for(const Component& component);
  /// Adds a joint whose frames both lie at `global`, so that the model shows it at zero. It replaces one of that name.
  Joint& join(const std::string& joint_name, const std::string& type, const Component& first, const Component& second,
              const Placement& global);
  Placement first_global(const Joint& of) const { return link(of.first).global * of.first_local; }
  Placement second_global(const Joint& of) const { return link(of.second).global * of.second_local; }

  /// Forward kinematics: each link's frame in the root. A joint that the state leaves out is at zero, or where a closed
  /// loop puts it. Throws if a value is out of range, or if a loop cannot close.
  std::map<std::string, Placement> pose(const State& state) const;
  /// What the errors add up to at the tool, interpolated between positions. `approaches` are by joint; for another
  /// joint both directions are averaged. Throws without a tool, in a closed loop, and outside what was measured.
  ToolError tool_error(const State& state, const std::map<std::string, std::string>& approaches = {}) const;
};

/// Mechanisms by ISO 10303-105. Both editions are read, and the second is written.
class STEPGRAPH_API Kinematics {
 public:
  std::vector<Mechanism> mechanisms() const;
  /// Makes it the mechanism of its assembly, and returns it as stored. Links and joints that did not change keep their
  /// instances. Throws and changes nothing if it is not sound.
  Mechanism store(const Mechanism& mechanism);
  void remove(const Mechanism& mechanism);

 private:
  friend detail::Tree;
  explicit Kinematics(detail::Tree* tree) : tree_(tree) {}
  detail::Tree* tree_;
};

}  // namespace stepgraph::toolbox
