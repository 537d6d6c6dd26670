#include <fmt/format.h>

#include <algorithm>

#include "toolbox_io/listings/listing.hpp"
#include "toolbox/kinematics/joint_types.hpp"

namespace stepgraph::toolbox {

using namespace listing;

namespace {

using detail::range_at;

std::string component_of(const Link& link) { return link.component ? link.component->path() : ""; }

/// A mechanism in the state that was asked for.
struct Posed {
  std::map<std::string, Placement> links;
  std::optional<Placement> tool;
  std::optional<ToolError> error;

  Posed(const Mechanism& mechanism, const Posing& posing) {
    const State state = posing.state_of(mechanism);
    links = mechanism.pose(state);
    if (!mechanism.tool) return;
    const auto frame = [&](const std::optional<Mount>& mount) {
      return mount ? links.at(mount->link) * mount->local : Placement();
    };
    tool = frame(mechanism.workpiece).inverse() * frame(mechanism.tool);
    if (!mechanism.errors.empty()) error = mechanism.tool_error(state, posing.approaches);
  }
};

std::string joint_json(const Mechanism& mechanism, const Joint& joint) {
  const Placement global = mechanism.first_global(joint);
  return object({{"name", json(joint.name)},
                 {"type", json(joint.type)},
                 {"lower", json(range_at(joint, 0).lower)},
                 {"upper", json(range_at(joint, 0).upper)},
                 {"first", json(joint.first)},
                 {"second", json(joint.second)},
                 {"origin", json(global.origin())},
                 {"axis", json(global.z_axis())},
                 {"ranges", json_list(joint.ranges,
                                      [](const Range& one) {
                                        return object({{"lower", json(one.lower)}, {"upper", json(one.upper)}});
                                      })},
                 {"pitch", json(joint.pitch)},
                 {"skew", json(joint.skew)},
                 {"first_local", json(joint.first_local)},
                 {"second_local", json(joint.second_local)},
                 {"first_global", json(global)},
                 {"second_global", json(mechanism.second_global(joint))},
                 {"instance", json(joint.instance)},
                 {"mechanism", json(mechanism.instance)}});
}

std::string mechanism_json(const Mechanism& mechanism, const std::optional<Posed>& posed) {
  const auto mount = [](const std::optional<Mount>& one) {
    return one ? object({{"link", json(one->link)}, {"local", json(one->local)}}) : "null";
  };
  const auto state = [](const State& one) {
    std::vector<std::pair<std::string, std::string>> values;
    for (const auto& [joint, numbers] : one.values) values.emplace_back(joint, json_list(numbers));
    return object({{"name", json(one.name)}, {"values", object(values)}});
  };
  const auto error = [](const KinematicError& one) {
    return object({{"name", json(one.name())},
                   {"joint", json(one.joint)},
                   {"direction", json(one.direction)},
                   {"value", json(one.value)},
                   {"position", json(one.position)},
                   {"approach", json(one.approach)},
                   {"functional_point", one.functional_point ? json(*one.functional_point) : "null"}});
  };
  return object({{"name", json(mechanism.name)},
                 {"instance", json(mechanism.instance)},
                 {"base", json(mechanism.base)},
                 {"tool", mount(mechanism.tool)},
                 {"workpiece", mount(mechanism.workpiece)},
                 {"states", json_list(mechanism.states, state)},
                 {"errors", json_list(mechanism.errors, error)},
                 {"tool_pose", posed && posed->tool ? json(*posed->tool) : "null"},
                 {"tool_error", posed && posed->error ? object({{"nominal", json(posed->error->nominal)},
                                                                {"shift", json(posed->error->shift)},
                                                                {"turn", json(posed->error->turn)}})
                                                      : "null"}});
}

std::string kinematics_json(const std::vector<Mechanism>& mechanisms, const std::vector<std::optional<Posed>>& poses) {
  Texts links, joints, wholes;
  for (const Mechanism& mechanism : mechanisms) {
    const std::optional<Posed>& posed = poses[wholes.size()];
    for (const Link& link : mechanism.links) {
      links.push_back(object({{"name", json(link.name)},
                              {"component", link.component ? json(component_of(link)) : "null"},
                              {"global", json(link.global)},
                              {"pose", posed ? json(posed->links.at(link.name)) : "null"},
                              {"instance", json(link.instance)},
                              {"mechanism", json(mechanism.instance)}}));
    }
    for (const Joint& joint : mechanism.joints) joints.push_back(joint_json(mechanism, joint));
    wholes.push_back(mechanism_json(mechanism, posed));
  }
  return object({{"links", json_lines(links)}, {"joints", json_lines(joints)}, {"mechanisms", json_lines(wholes)}}) +
         "\n";
}

std::string kinematics_csv(const std::vector<Mechanism>& mechanisms) {
  std::size_t freedoms = 1;
  for (const Mechanism& mechanism : mechanisms) {
    for (const Joint& joint : mechanism.joints) freedoms = std::max(freedoms, joint.ranges.size());
  }
  std::string text = "joint,type,first,second,x,y,z,axis_x,axis_y,axis_z,lower,upper,ref_x,ref_y,ref_z,pitch,skew";
  for (std::size_t i = 2; i <= freedoms; ++i) text += fmt::format(",lower_{0},upper_{0}", i);
  text += "\r\n";
  for (const Mechanism& mechanism : mechanisms) {
    const auto add = [&](const Joint& joint) {
      const auto end = [&](const std::string& name) {
        return cell(name.empty() || !mechanism.link(name).component ? name : component_of(mechanism.link(name)));
      };
      const Placement at = mechanism.first_global(joint);
      Texts cells{cell(joint.name),
                  joint.type,
                  end(joint.first),
                  end(joint.second),
                  point_text(at.origin(), ","),
                  point_text(at.z_axis(), ","),
                  cell(range_at(joint, 0).lower),
                  cell(range_at(joint, 0).upper),
                  point_text(at.x_axis(), ","),
                  cell(joint.pitch),
                  cell(joint.skew)};
      for (std::size_t i = 1; i < freedoms; ++i)
        cells.insert(cells.end(), {cell(range_at(joint, i).lower), cell(range_at(joint, i).upper)});
      text += row(cells);
    };
    std::ranges::for_each(mechanism.joints, add);
    if (mechanism.tool) add({"", "tool", mechanism.tool->link, "", mechanism.tool->local});
    if (mechanism.workpiece) add({"", "workpiece", mechanism.workpiece->link, "", mechanism.workpiece->local});
  }
  return text;
}

std::string ranges_text(const Joint& joint) {
  Texts texts;
  const detail::JointType* type = detail::find_joint_type(joint.type);
  for (std::size_t i = 0; type != nullptr && i < type->freedoms.size(); ++i) {
    const Range& range = range_at(joint, i);
    const auto limit = [&](double one) { return number_text(one) + (type->freedoms[i].is_angle ? "°" : " mm"); };
    texts.push_back(range.lower && range.upper ? limit(*range.lower) + " to " + limit(*range.upper)
                    : range.lower              ? "from " + limit(*range.lower)
                    : range.upper              ? "up to " + limit(*range.upper)
                                               : "unlimited");
  }
  return base::join(texts, "; ");
}

std::string mechanism_text(const Mechanism& mechanism, const std::optional<Posed>& posed) {
  std::string text = printable(fmt::format("{}: {}, {}, base {}", mechanism.name.empty() ? "mechanism" : mechanism.name,
                                           base::counted(mechanism.links.size(), "link"),
                                           base::counted(mechanism.joints.size(), "joint"), mechanism.base)) +
                     "\n";
  const auto place = [](const Placement& at) {
    return fmt::format("at ({}), axis ({})", point_text(at.origin()), point_text(at.z_axis()));
  };
  std::vector<Texts> rows;
  for (const Joint& joint : mechanism.joints)
    rows.push_back({joint.name, joint.type, joint.first + " → " + joint.second, ranges_text(joint),
                    place(mechanism.first_global(joint))});
  for (const auto& [role, mount] : {std::pair("tool", mechanism.tool), std::pair("workpiece", mechanism.workpiece)}) {
    if (mount) rows.push_back({"", role, mount->link, "", place(mechanism.link(mount->link).global * mount->local)});
  }
  text += aligned(rows);
  for (const State& state : mechanism.states) {
    Texts values;
    for (const auto& [joint, numbers] : state.values) {
      if (!numbers.empty()) values.push_back(fmt::format("{}={:.9g}", joint, fmt::join(numbers, ":")));
    }
    text += printable(fmt::format("state {}: {}", state.name, base::join(values, ","))) + "\n";
  }
  std::map<std::string, std::size_t> counts;
  for (const KinematicError& error : mechanism.errors) ++counts[error.name()];
  Texts errors;
  for (const auto& [name, count] : counts)
    errors.push_back(count == 1 ? name : fmt::format("{} ({})", name, base::counted(count, "value")));
  if (!errors.empty()) text += "errors: " + printable(base::join(errors, ", ")) + "\n";
  if (!posed) return text;
  rows.clear();
  for (const Link& link : mechanism.links) rows.push_back({link.name, place(posed->links.at(link.name))});
  if (posed->tool) rows.push_back({mechanism.workpiece ? "tool on the workpiece" : "tool", place(*posed->tool)});
  if (const auto& error = posed->error)
    rows.push_back({"its error", fmt::format("shift ({}) mm, turn ({}) degrees", point_text(error->shift),
                                             point_text(error->turn))});
  return text + "pose:\n" + aligned(rows);
}

}  // namespace

State Posing::state_of(const Mechanism& mechanism) const {
  const auto stored = std::ranges::find(mechanism.states, state, &State::name);
  if (!state.empty() && stored == mechanism.states.end())
    throw Error(fmt::format("the mechanism has no state '{}'", state));
  State result = state.empty() ? State() : *stored;
  for (const auto& [joint, numbers] : values) result.values[joint] = numbers;
  return result;
}

void write_kinematics(const std::vector<Mechanism>& mechanisms, const Destination& destination,
                      std::optional<ListFormat> format, const std::optional<Posing>& posing) {
  format = format_for(destination, format);
  if (posing && format == ListFormat::csv) throw Error("a pose is shown as text or JSON");
  std::vector<std::optional<Posed>> poses;
  for (const Mechanism& one : mechanisms) poses.push_back(posing ? std::optional(Posed(one, *posing)) : std::nullopt);
  std::string text = mechanisms.empty() ? "no mechanism\n" : "";
  for (std::size_t i = 0; i < mechanisms.size() && format == ListFormat::text; ++i)
    text += mechanism_text(mechanisms[i], poses[i]);
  write_text(destination, format == ListFormat::json  ? kinematics_json(mechanisms, poses)
                          : format == ListFormat::csv ? kinematics_csv(mechanisms)
                                                      : text);
}

}  // namespace stepgraph::toolbox
