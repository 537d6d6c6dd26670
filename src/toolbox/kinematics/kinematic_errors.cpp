// Errors as properties of the assembly, as Li, Hedlind and Kjellberg lay them out.

#include <algorithm>

#include "toolbox/core/edits.hpp"
#include "toolbox/kinematics/kinematics.hpp"

namespace stepgraph::toolbox::detail {
namespace {

const std::map<std::string, std::string> arrows{{"", ""}, {"positive", "↑"}, {"negative", "↓"}};

void read_errors(const Ref& representation, KinematicError error, std::vector<KinematicError>& errors) {
  Refs measures;
  for (const Ref& item : representation.all("items")) {
    if (item.is("cartesian_point")) error.functional_point = point_of(item, scale_of(representation).length);
    std::ranges::copy(item.slot("item_element") ? item.all("item_element") : Refs{item}, std::back_inserter(measures));
  }
  for (const Ref& measure : measures) {
    const std::string name = base::replace_all(measure.text("name"), "_", "");
    const std::size_t letter = name.find_first_of("XYZABC");
    if (letter > 1 || !measure_of(measure)) continue;
    error.direction = name.substr(letter, 1);
    error.value = *measure_of(measure);
    error.approach = name.ends_with("↑") ? "positive" : name.ends_with("↓") ? "negative" : "";
    errors.push_back(error);
  }
}

Ref add_error_representation(File& file, const std::vector<KinematicError>& errors) {
  Refs measures;
  for (const KinematicError& one : errors)
    measures.push_back(add_measure_item(file, one.name() + arrows.at(one.approach), one.value, one.direction < "X"));
  Refs items{file.add("compound_representation_item",
                      {"errors", Item::typed("set_representation_item", Item::list_of(measures))})};
  if (const auto& point = errors.front().functional_point)
    items.push_back(file.add("cartesian_point", {"functional point", Item::list({point->x, point->y, point->z})}));
  Ref& context = file.shared["errors"];
  if (!context) context = add_context(file);
  return file.add("representation", {"", Item::list_of(items), context});
}

}  // namespace

Refs error_usages_of(const Ref& pair) {
  Refs usages;
  Refs items = pair.users("pair_value");
  items.insert(items.begin(), pair);
  for (const Ref& item : items) {
    for (const Ref& usage : item.users("item_identified_representation_usage", "identified_item")) {
      const std::string name = usage["definition"].text("name");
      if (name == component_error || name == location_error) usages.push_back(usage);
    }
  }
  return usages;
}

std::vector<KinematicError> errors_of(const Ref& pair, const Joint& joint) {
  std::vector<KinematicError> errors;
  const JointType* type = find_joint_type(joint.type);
  for (const Ref& usage : error_usages_of(pair)) {
    KinematicError error{joint.name};
    if (const Ref value = usage["identified_item"]; value != pair) {
      if (type == nullptr || type->freedoms.empty()) continue;
      error.position = values_of(value, *type).front();
    }
    for (const Ref& link : usage["definition"].users("property_definition_representation"))
      read_errors(link["used_representation"], error, errors);
  }
  return errors;
}

void add_errors(const Ref& pair, const Joint& joint, const std::vector<KinematicError>& errors, const Ref& mechanism,
                const Ref& assembly) {
  File& file = pair.file();
  std::map<std::optional<double>, std::vector<std::vector<KinematicError>>> groups;
  for (const KinematicError& error : errors) {
    auto& by_point = groups[error.position];
    if (by_point.empty() || by_point.back().front().functional_point != error.functional_point) by_point.emplace_back();
    by_point.back().push_back(error);
  }
  for (const auto& [position, by_point] : groups) {
    const std::string name(position ? component_error : location_error);
    const Ref property = file.add("property_definition", {name, {}, assembly});
    const Ref item = position ? add_pair_value(pair, joint, {*position}) : pair;
    const Ref holder = position ? file.add("mechanism_state_representation",
                                           {"", Item::list({item}), Item::of(model::Kind::derived), mechanism})
                                : mechanism;
    file.add("item_identified_representation_usage", {"", {}, property, holder, item});
    Ref& general = file.shared[name];
    if (!general) {
      general = file.add("general_property", {"ISO 230-1:2012", name, position ? "component error" : "location error"});
    }
    file.add("general_property_association", {"", {}, general, property});
    for (const auto& group : by_point)
      file.add("property_definition_representation", {property, add_error_representation(file, group)});
  }
}

}  // namespace stepgraph::toolbox::detail
