// A machine's measured errors (ISO 230-1) from a table.

#include <algorithm>
#include <set>

#include "base/boundary.hpp"
#include "loading/input.hpp"
#include "stepgraph/toolbox/listings.hpp"
#include "toolbox/core/units.hpp"
#include "toolbox/kinematics/mechanism.hpp"
#include "toolbox_io/kinematics/vector_cells.hpp"
#include "toolbox_io/tables/table_input.hpp"
#include "toolbox_io/tables/xml_input.hpp"

namespace stepgraph::toolbox {
namespace {

listing::TableForm errors_form() {
  return {
      .keys = {{"error", "name"}, {"value", "deviation"}},
      .others = {{"unit"}, {"position", "target"}, {"approach", "direction"}, {"joint", "axis"}, {"x"}, {"y"}, {"z"}}};
}

std::string approach_named(const std::string& word) {
  static const std::set<std::string> both{"", "both", "mean"};
  static const std::set<std::string> positive{"positive", "+", "↑", "up", "forward", "1", "+1"};
  static const std::set<std::string> negative{"negative", "-", "−", "↓", "down", "backward", "reverse", "-1"};
  const std::string name = base::lower(word);
  if (both.contains(name)) return "";
  if (positive.contains(name)) return "positive";
  if (negative.contains(name)) return "negative";
  throw Error(fmt::format("the approach '{}' is neither + nor -", base::excerpt(word)));
}

// A name in the very same letters comes before one in another case. It is null if there is neither.
const Joint* joint_called(const Mechanism& mechanism, std::string_view name) {
  for (const Joint& joint : mechanism.joints) {
    if (joint.name == name) return &joint;
  }
  for (const Joint& joint : mechanism.joints) {
    if (base::equal_ignoring_case(joint.name, name)) return &joint;
  }
  return nullptr;
}

/// What a name such as `EXX`, `E_BY↑` or `EC0Y` says.
struct ErrorName {
  /// This is the name without its arrow.
  std::string text;
  std::string direction;
  std::string joint;
  bool is_location = false;
  std::optional<std::string> approach;
};

ErrorName parse_error_name(const std::string& written, const Mechanism& mechanism) {
  ErrorName name{.text = written};
  for (const std::string arrow : {"↑", "↓"}) {
    if (name.text.ends_with(arrow)) name.approach = approach_named(arrow);
    name.text = base::replace_all(name.text, arrow, "");
  }
  std::string_view rest = base::trim(name.text);
  if (rest.starts_with('E') || rest.starts_with('e')) {
    rest.remove_prefix(1);
    if (rest.starts_with('_')) rest.remove_prefix(1);
  }
  if (rest.empty()) throw Error("an error needs a name of ISO 230, such as EXX, EBY or EC0Y");
  name.direction = base::upper(rest.substr(0, 1));
  rest.remove_prefix(1);
  // Older editions write the zero as the letter O.
  name.is_location = rest.find_first_of("0Oo") == 0 && joint_called(mechanism, rest) == nullptr;
  if (name.is_location) rest.remove_prefix(1);
  name.joint = rest;
  return name;
}

KinematicError error_in(const base::Table& table, const base::Table::Row& row, const Mechanism& mechanism) {
  const std::string approach = approach_named(table.text(row, "approach"));
  const ErrorName name = parse_error_name(table.text(row, "error"), mechanism);
  const std::string& joint_name = table.text(row, "joint").empty() ? name.joint : table.text(row, "joint");
  const Joint* joint = joint_called(mechanism, joint_name);
  if (joint == nullptr) {
    throw Error(fmt::format("the mechanism has no joint '{}' for the error '{}'; a column 'joint' can name one",
                            joint_name, name.text));
  }

  KinematicError error{.joint = joint->name, .direction = name.direction, .approach = name.approach.value_or(approach)};
  const std::vector<detail::Freedom>& freedoms = detail::type_of(*joint).freedoms;
  const bool joint_turns = !freedoms.empty() && freedoms.front().is_angle;
  error.position = detail::measure_in(table, row, "position", joint_turns);
  if (name.is_location && error.position) throw Error(name.text + " is a location error, and has no position");
  if (!name.is_location && !error.position) throw Error(name.text + " is a component error, and needs a position");

  // A, B and C are angles, and X, Y and Z are lengths.
  const bool is_angle = error.direction < "X";
  const std::optional<double> value = detail::measure_in(table, row, "value", is_angle, table.text(row, "unit"));
  if (!value) throw Error("the value is missing");
  error.value = *value;
  error.functional_point = listing::point_in(table, row);
  detail::check_error(mechanism, error);
  return error;
}

// Returns the mechanism's errors, with those of the table in place of any that have the same names.
std::vector<KinematicError> errors_with(const base::Table& table, const Mechanism& mechanism) {
  table.require({"error", "value"});
  std::vector<KinematicError> measured;
  table.for_each([&](const base::Table::Row& row) { measured.push_back(error_in(table, row, mechanism)); });
  std::set<std::string> names;
  for (const KinematicError& error : measured) names.insert(error.name());

  std::vector<KinematicError> errors = mechanism.errors;
  std::erase_if(errors, [&](const KinematicError& error) { return names.contains(error.name()); });
  errors.insert(errors.end(), measured.begin(), measured.end());
  return errors;
}

}  // namespace

void read_errors(const Input& table, const std::optional<Input>& xpaths, Mechanism& mechanism, const Options& options,
                 Diagnostics& diagnostics) {
  base::guarded([&] {
    std::vector<KinematicError> errors;
    const auto take = [&](const base::Table& rows) { errors = errors_with(rows, mechanism); };
    if (xpaths) {
      listing::with_xml_table(table, *xpaths, errors_form(), options, diagnostics, take);
    } else if (format_named_by(loading::path_of(table)) == FileFormat::xml) {
      throw Error(Error::Kind::argument, {table.name()}, "XML needs a file of XPath expressions, given with --xpaths");
    } else {
      listing::with_table(table, errors_form(), options, diagnostics, take);
    }
    mechanism.errors = std::move(errors);
  });
}

}  // namespace stepgraph::toolbox
