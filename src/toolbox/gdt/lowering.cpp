#include <algorithm>

#include "toolbox/core/edits.hpp"
#include "toolbox/gdt/gdt.hpp"

namespace stepgraph::toolbox::detail {
namespace {

bool is_a_condition(const std::vector<std::string>& modifiers) {
  return modifiers.empty() || (modifiers.size() == 1 && modifiers.front().ends_with("_material_requirement"));
}

Item condition_of(const std::vector<std::string>& modifiers) {
  return Item::enumerated(base::replace_all(modifiers.front(), "requirement", "condition"));
}

// In AP214 a datum feature may relate to nothing but its datum, and an item may have several usages.
void flatten_datum_features(File& file) {
  Refs ties;
  for (const Ref& feature : file.all("datum_feature")) {
    for (const Ref& tie : feature.users("shape_aspect_relationship", "relating_shape_aspect")) {
      const Refs usages = tie["related_shape_aspect"].users("geometric_item_specific_usage", "definition");
      if (usages.empty() || tie["related_shape_aspect"].is("datum") || tie.is("dimensional_location")) continue;
      for (const Ref& usage : usages)
        file.add("geometric_item_specific_usage",
                 {"", "", feature, usage["used_representation"], usage["identified_item"]});
      ties.push_back(tie);
    }
    if (feature.is("composite_shape_aspect") && feature.instance()->layout->parts.size() == 3)
      file.replace(feature,
                   {{"datum_feature",
                     {feature.text("name"), feature.text("description"), feature["of_shape"], Item::enumerated("t")}}});
  }
  file.remove(ties);
}

}  // namespace

void lower_tolerances(File& file) {
  flatten_datum_features(file);
  Refs systems;
  for (const Ref& instance : file.all("geometric_tolerance")) {
    const Tolerance tolerance = tolerance_of(instance);
    const Ref system = first_of(instance.all("datum_system"));
    const Refs compartments = system.all("constituents");
    const auto fits = [](const DatumReference& one) { return is_a_condition(one.modifiers); };
    if ((compartments.empty() && !instance.slot("modifiers")) || compartments.size() != tolerance.datums.size() ||
        tolerance.type == "other" || !is_a_condition(tolerance.modifiers) ||
        !std::ranges::all_of(tolerance.datums, fits) || tolerance.displacement || tolerance.maximum_value ||
        tolerance.unit_width ||
        !std::ranges::all_of(compartments, [](const Ref& one) { return one["base"].is("datum"); }))
      continue;
    Refs references;
    for (const DatumReference& datum : tolerance.datums) {
      std::vector<Item> values{static_cast<int>(references.size() + 1), compartments[references.size()]["base"]};
      if (!datum.modifiers.empty()) values.push_back(condition_of(datum.modifiers));
      references.push_back(file.add(datum.modifiers.empty() ? "datum_reference" : "referenced_modified_datum", values));
    }
    std::vector<Item> common{tolerance.name, instance.text("description"), instance["magnitude"],
                             instance["toleranced_shape_aspect"]};
    const std::string entity = tolerance.type + "_tolerance";
    Parts parts{{"geometric_tolerance", common}, {entity, {}}};
    if (!references.empty()) parts["geometric_tolerance_with_datum_reference"] = {Item::list_of(references)};
    if (!tolerance.modifiers.empty()) parts["modified_geometric_tolerance"] = {condition_of(tolerance.modifiers)};
    if (tolerance.unit_length) parts["geometric_tolerance_with_defined_unit"] = {instance["unit_size"]};
    common.push_back(Item::list_of(references));
    file.replace(instance, instance.instance()->layout->complex ? parts : Parts{{entity, common}});
    systems.push_back(system);
  }
  std::erase_if(systems, [](const Ref& system) { return !system.users("geometric_tolerance").empty(); });
  file.remove(systems);
}

}  // namespace stepgraph::toolbox::detail
