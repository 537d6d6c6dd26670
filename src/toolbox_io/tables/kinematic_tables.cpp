// Joints and measured errors from tables.

#include <algorithm>
#include <cmath>

#include "loading/input.hpp"
#include "loading/side_files.hpp"
#include "toolbox_io/listings/listing.hpp"
#include "io/toml_file.hpp"
#include "base/xml_table.hpp"
#include "toolbox/core/edits.hpp"
#include "toolbox/kinematics/mechanism.hpp"

namespace stepgraph::toolbox {
namespace {

using base::Table;
using detail::measure_in;
using detail::require;

std::string joint_type_named(const std::string& word) {
  static const std::map<std::string, std::string> others{{"hinge", "revolute"},
                                                         {"rotary", "revolute"},
                                                         {"rotational", "revolute"},
                                                         {"revolution", "revolute"},
                                                         {"continuous", "revolute"},
                                                         {"slider", "prismatic"},
                                                         {"linear", "prismatic"},
                                                         {"translational", "prismatic"},
                                                         {"cylinder", "cylindrical"},
                                                         {"ball", "spherical"},
                                                         {"rigid", "fixed"},
                                                         {"fully_constrained", "fixed"},
                                                         {"floating", "unconstrained"},
                                                         {"free", "unconstrained"},
                                                         {"helical", "screw"},
                                                         {"cardan", "universal"}};
  const std::string name = base::replace_all(Table::heading_of(word), "_pair", "");
  return others.contains(name) ? others.at(name) : name;
}

// All of its cells or none.
std::optional<Vector> vector_in(const Table& table, const Table::Row& row, const std::string& prefix) {
  std::array<std::optional<double>, 3> parts;
  for (std::size_t i = 0; i < 3; ++i)
    parts[i] = prefix.empty() ? measure_in(table, row, std::string(1, "xyz"[i]), false)
                              : detail::ratio_in(table, row, prefix + "xyz"[i]);
  if (!parts[0] && !parts[1] && !parts[2]) return std::nullopt;
  require(parts[0] && parts[1] && parts[2], fmt::format("{0}x, {0}y and {0}z must all be given", prefix));
  require(prefix.empty() || std::isnormal(std::hypot(*parts[0], *parts[1], *parts[2])),
          fmt::format("{0}x, {0}y and {0}z give no direction", prefix));
  return Vector{*parts[0], *parts[1], *parts[2]};
}

Placement frame_in(const Table& table, const Table::Row& row, const std::string& type) {
  const std::optional<Vector> origin = vector_in(table, row, "");
  const std::optional<Vector> axis = vector_in(table, row, "axis_");
  require(origin || type == "fixed", "x, y and z are missing");
  require(axis || type == "fixed" || type == "spherical" || type == "unconstrained" || type == "tool" ||
              type == "workpiece",
          "axis_x, axis_y and axis_z are missing");
  return Placement::at(origin.value_or(Vector()), axis.value_or(Vector{0, 0, 1}),
                       vector_in(table, row, "ref_").value_or(Vector{1, 0, 0}));
}

// A link's name will do, too.
Component component_in(const Table& table, const Table::Row& row, const char* column, const Assembly& assembly,
                       const Mechanism& mechanism) {
  const std::string& name = table.text(row, column);
  require(!name.empty(), fmt::format("{} is missing", column));
  const auto link = std::ranges::find(mechanism.links, name, &Link::name);
  const bool is_renamed = link != mechanism.links.end() && link->component && link->component->name() != name;
  return is_renamed ? *link->component : assembly.find(name);
}

void read_joint(const Table& table, const Table::Row& row, const Assembly& assembly, Mechanism& mechanism) {
  const std::string type = joint_type_named(table.text(row, "type"));
  if (type == "tool" || type == "workpiece") {
    const Link link = mechanism.link_for(
        component_in(table, row, table.text(row, "first").empty() ? "second" : "first", assembly, mechanism));
    std::optional<Mount>& mount = type == "tool" ? mechanism.tool : mechanism.workpiece;
    mount = Mount{link.name, link.global.inverse() * frame_in(table, row, type)};
    return;
  }
  const std::string& name = table.text(row, "joint");
  const detail::JointType& its = detail::type_of({name, type});
  require(std::ranges::none_of(table.rows.data(), &row,
                               [&](const Table::Row& other) { return table.text(other, "joint") == name; }),
          fmt::format("the joint '{}' stands twice", name));
  const Component first = component_in(table, row, "first", assembly, mechanism);
  Joint& joint = mechanism.join(name, type, first, component_in(table, row, "second", assembly, mechanism),
                                frame_in(table, row, type));
  for (std::size_t i = 0; i < 6; ++i) {
    const std::string ending = i == 0 ? "" : fmt::format("_{}", i + 1);
    const bool is_angle = i < its.freedoms.size() && its.freedoms[i].is_angle;
    const Range range{measure_in(table, row, "lower" + ending, is_angle),
                      measure_in(table, row, "upper" + ending, is_angle)};
    // Exports fill the cells of what cannot move with zeros.
    joint.ranges.push_back(i >= its.freedoms.size() && range == Range{0, 0} ? Range() : range);
  }
  joint.pitch = measure_in(table, row, "pitch", false);
  joint.skew = measure_in(table, row, "skew", true);
  detail::check_joint(mechanism, joint);
  joint.second_local = joint.second_local * detail::motion_of(joint, {});
}

const std::vector<Table::Column> error_columns{{"error", "name"},
                                               {"value", "deviation"},
                                               {"unit"},
                                               {"position", "target"},
                                               {"approach", "direction"},
                                               {"joint", "axis"},
                                               {"x"},
                                               {"y"},
                                               {"z"}};

std::string approach_named(const std::string& word) {
  const std::string name = base::lower(word);
  if (name.empty() || name == "both" || name == "mean") return "";
  for (const char* one : {"positive", "+", "↑", "up", "forward", "1", "+1"}) {
    if (name == one) return "positive";
  }
  for (const char* one : {"negative", "-", "−", "↓", "down", "backward", "reverse", "-1"}) {
    if (name == one) return "negative";
  }
  throw Error(fmt::format("the approach '{}' is neither + nor -", base::excerpt(word)));
}

KinematicError error_in(const Table& table, const Table::Row& row, const Mechanism& mechanism) {
  std::string name = table.text(row, "error");
  KinematicError error{.approach = approach_named(table.text(row, "approach"))};
  for (const std::string arrow : {"↑", "↓"}) {
    if (name.ends_with(arrow)) error.approach = approach_named(arrow);
    name = base::replace_all(name, arrow, "");
  }
  std::string_view rest = base::trim(name);
  if (rest.starts_with('E') || rest.starts_with('e')) rest.remove_prefix(rest.substr(1).starts_with('_') ? 2 : 1);
  require(!rest.empty(), "an error needs a name of ISO 230, such as EXX, EBY or EC0Y");
  error.direction = base::upper(rest.substr(0, 1));
  rest.remove_prefix(1);
  const auto joint_named = [&](std::string_view axis) {
    const auto same = std::ranges::find(mechanism.joints, axis, &Joint::name);
    return same != mechanism.joints.end() ? same : std::ranges::find_if(mechanism.joints, [&](const Joint& one) {
      return base::equal_ignoring_case(one.name, axis);
    });
  };
  // Older editions write the zero as the letter O.
  const bool is_location = rest.find_first_of("0Oo") == 0 && joint_named(rest) == mechanism.joints.end();
  const std::string_view axis =
      table.text(row, "joint").empty() ? rest.substr(is_location ? 1 : 0) : std::string_view(table.text(row, "joint"));
  require(joint_named(axis) != mechanism.joints.end(),
          fmt::format("the mechanism has no joint '{}' for the error '{}'; a column 'joint' can name one", axis, name));
  const Joint& joint = *joint_named(axis);
  const auto& freedoms = detail::type_of(joint).freedoms;
  error.joint = joint.name;
  error.position = measure_in(table, row, "position", !freedoms.empty() && freedoms.front().is_angle);
  require(error.position.has_value() != is_location, is_location
                                                         ? name + " is a location error, and has no position"
                                                         : name + " is a component error, and needs a position");
  const auto value = measure_in(table, row, "value", error.direction < "X", table.text(row, "unit"));
  require(value.has_value(), "the value is missing");
  error.value = *value;
  error.functional_point = vector_in(table, row, "");
  detail::check_error(mechanism, error);
  return error;
}

Table xml_errors(std::string_view xml, const Input& xpaths, base::Log& log) {
  const std::string name = base::display_name(loading::path_of(xpaths));
  const io::TomlFile file(loading::bytes_of(xpaths).view(), name);
  std::vector<base::XmlRows> kinds;
  std::map<std::string, std::string> namespaces;
  for (const auto& [section, node] : file.table) {
    if (!node.is_table())
      throw file.fault(node.source(), fmt::format("'{}' must stand under a heading, such as [errors]", section.str()));
    std::map<std::string, std::string> texts;
    for (const auto& [key, value] : *node.as_table()) {
      if (!value.is_string()) throw file.fault(value.source(), "an expression is a text in quotes");
      texts[std::string(key.str())] = value.value_or(std::string());
    }
    if (section == "namespaces") {
      namespaces = texts;
      continue;
    }
    const auto rows = texts.extract("rows");
    if (!rows) throw file.fault(node.source(), fmt::format("[{}] needs `rows`", section.str()));
    kinds.push_back({rows.mapped(), texts});
  }
  if (kinds.empty()) throw Error({name}, "this has no section with `rows`");
  Table table = base::read_xml_table(xml, kinds, namespaces, name, log);
  table.expect(error_columns, log);
  return table;
}

}  // namespace

void read_joints(const Input& table, const Assembly& assembly, Mechanism& mechanism, const Options& options,
                 Diagnostics& diagnostics) {
  static const std::vector<Table::Column> columns{{"joint", "name"},
                                                  {"type"},
                                                  {"first", "parent"},
                                                  {"second", "child"},
                                                  {"x"},
                                                  {"y"},
                                                  {"z"},
                                                  {"axis_x"},
                                                  {"axis_y"},
                                                  {"axis_z"},
                                                  {"lower", "min"},
                                                  {"upper", "max"},
                                                  {"ref_x"},
                                                  {"ref_y"},
                                                  {"ref_z"},
                                                  {"pitch"},
                                                  {"skew"},
                                                  {"lower_2"},
                                                  {"upper_2"},
                                                  {"lower_3"},
                                                  {"upper_3"},
                                                  {"lower_4"},
                                                  {"upper_4"},
                                                  {"lower_5"},
                                                  {"upper_5"},
                                                  {"lower_6"},
                                                  {"upper_6"}};
  listing::with_table(table, columns, 2, options, diagnostics, [&](const Table& rows) {
    rows.require({"joint", "type", "first", "second"});
    Mechanism grown = mechanism;
    rows.for_each([&](const Table::Row& row) { read_joint(rows, row, assembly, grown); });
    const auto is_unused = [&](const Link& link) {
      return std::ranges::none_of(grown.joints,
                                  [&](const Joint& one) { return one.first == link.name || one.second == link.name; });
    };
    rows.for_each([&](const Table::Row& row) {
      const std::string type = joint_type_named(rows.text(row, "type"));
      const auto& mount = type == "tool" ? grown.tool : type == "workpiece" ? grown.workpiece : std::nullopt;
      if (mount && is_unused(grown.link(mount->link)))
        throw Error(fmt::format("no joint has '{}', which holds the {}", mount->link, type));
    });
    std::erase_if(grown.links, is_unused);
    if (std::ranges::count(grown.links, grown.base, &Link::name) == 0) grown.base.clear();
    mechanism = std::move(grown);
  });
}

void read_errors(const Input& table, const std::optional<Input>& xpaths, Mechanism& mechanism, const Options& options,
                 Diagnostics& diagnostics) {
  const auto take = [&](const Table& rows) {
    rows.require({"error", "value"});
    std::vector<KinematicError> errors;
    std::set<std::string> names;
    rows.for_each(
        [&](const Table::Row& row) { names.insert(errors.emplace_back(error_in(rows, row, mechanism)).name()); });
    std::erase_if(mechanism.errors, [&](const KinematicError& one) { return names.contains(one.name()); });
    mechanism.errors.insert(mechanism.errors.end(), errors.begin(), errors.end());
  };
  if (xpaths)
    return loading::with_log(table, options, diagnostics,
                         [&](std::string_view xml, base::Log& log) { take(xml_errors(xml, *xpaths, log)); });
  if (loading::path_of(table).extension() == ".xml")
    throw Error({loading::path_of(table)}, "XML needs a file of XPath expressions, given with --xpaths");
  listing::with_table(table, error_columns, 2, options, diagnostics, take);
}

}  // namespace stepgraph::toolbox
