// A geometric tolerance is read in AP242's terms or in AP214's.

#include <algorithm>

#include "toolbox/gdt/gdt.hpp"

namespace stepgraph::toolbox::detail {
namespace {

std::string tolerance_type_of(const Ref& instance) {
  // Before AP214's third edition, the name gave the type.
  const ToleranceType* found = find_tolerance_type(base::replace_all(instance.text("name"), " ", "_"));
  for (const ToleranceType& type : tolerance_types()) {
    if (instance.is(std::string(type.name) + "_tolerance")) found = &type;
  }
  return found != nullptr ? std::string(found->name) : "other";
}

void read_tolerance_zone(const Ref& instance, Tolerance& tolerance) {
  const Ref zone = first_of(instance.users("tolerance_zone", "defining_tolerance"));
  tolerance.zone = zone["form"].text("name");
  tolerance.projected_length = measure_of(first_of(zone.users("projected_zone_definition"))["projected_length"]);
}

void read_unit_size(const Ref& instance, Tolerance& tolerance) {
  tolerance.unit_length = measure_of(instance["unit_size"]);
  const bool is_square = instance.text("area_type") == "square";
  tolerance.unit_width = is_square ? tolerance.unit_length : measure_of(instance["second_unit_size"]);
}

// AP242 has one system with all compartments. AP214 has a set of references, each with its precedence.
std::vector<DatumReference> datum_references_of(const Ref& instance) {
  Refs systems = instance.all("datum_system");
  std::ranges::stable_sort(systems, {}, [](const Ref& system) { return system.number("precedence"); });
  std::vector<DatumReference> references;
  for (const Ref& system : systems) std::ranges::move(references_in(system), std::back_inserter(references));
  return references;
}

}  // namespace

std::vector<std::string> modifiers_of(const Ref& holder) {
  std::vector<std::string> names;
  // AP214 has a single modifier, and its conditions are AP242's requirements.
  if (holder.slot("modifier"))
    names.push_back(base::replace_all(holder.text("modifier"), "material_condition", "material_requirement"));
  for (model::Value modifier : elements_of(holder.value("modifiers"))) {
    if (modifier.is(model::Kind::typed)) modifier = modifier.inner();
    if (modifier.is(model::Kind::enumeration)) {
      names.push_back(modifier.symbol().name);
    } else if (modifier.is(model::Kind::reference)) {
      const Ref with_value(holder.file(), modifier.id());
      const double value = measure_of(with_value["modifier_value"]).value_or(0);
      names.push_back(with_value.text("modifier_type") + " " + number_text(value));
    }
  }
  return names;
}

Tolerance tolerance_of(const Ref& instance) {
  Tolerance tolerance{.type = tolerance_type_of(instance),
                      .name = instance.text("name"),
                      .value = measure_of(instance["magnitude"]),
                      .modifiers = modifiers_of(instance),
                      .displacement = measure_of(instance["displacement"]),
                      .maximum_value = measure_of(instance["maximum_upper_tolerance"]),
                      .datums = datum_references_of(instance),
                      .feature = feature_of(instance["toleranced_shape_aspect"]),
                      .instance = instance.id()};
  read_tolerance_zone(instance, tolerance);
  read_unit_size(instance, tolerance);
  return tolerance;
}

}  // namespace stepgraph::toolbox::detail
