#include <algorithm>

#include "toolbox/core/edits.hpp"
#include "toolbox/gdt/gdt_writer.hpp"

namespace stepgraph::toolbox::detail {
namespace {

constexpr const char* with_datums = "geometric_tolerance_with_datum_reference";

void check_modifiers(const File& file, const std::vector<std::string>& modifiers, std::string_view enumeration) {
  const express::DefinedType* type = file.model->schema().find_type(enumeration);
  for (const std::string& modifier : modifiers) {
    const bool is_known = type != nullptr && type->find_item(modifier) != nullptr;
    require(is_known && std::ranges::count(modifiers, modifier) == 1,
            fmt::format("'{}' is no {}, or stands twice", modifier, enumeration));
  }
}

void check_datum_reference(const GdtWriter& writer, const DatumReference& reference) {
  check_modifiers(writer.file(), reference.modifiers, "simple_datum_reference_modifier");
  const auto is_known = [&](std::string_view label) { return bool(writer.datum_labelled(label)); };
  if (is_known(reference.label)) return;
  const std::vector<std::string_view> common_labels = base::split(reference.label, '-');
  require(common_labels.size() > 1 && std::ranges::all_of(common_labels, is_known),
          fmt::format("this component has no datum '{}'", reference.label));
}

void check_tolerance(const GdtWriter& writer, const Tolerance& tolerance, const ToleranceType& type) {
  require_finite({tolerance.value, tolerance.projected_length, tolerance.displacement, tolerance.maximum_value,
                  tolerance.unit_length, tolerance.unit_width});
  require(tolerance.value && *tolerance.value >= 0, "a tolerance needs a value that is not negative");
  require(tolerance.datums.size() <= 3, "a tolerance has at most three datums");
  if (tolerance.datums.empty())
    require(type.datums != ToleranceType::Datums::needed, tolerance.type + " needs a datum");
  else
    require(type.datums != ToleranceType::Datums::never, tolerance.type + " takes no datum");
  if (tolerance.maximum_value) require(!tolerance.modifiers.empty(), "a maximum value needs a material requirement");
  if (tolerance.unit_width) require(tolerance.unit_length.has_value(), "a unit width needs a unit length");
  require_text({tolerance.name, tolerance.zone});
  check_modifiers(writer.file(), tolerance.modifiers, "geometric_tolerance_modifier");
  for (const DatumReference& reference : tolerance.datums) check_datum_reference(writer, reference);
  writer.check_feature(tolerance.feature);
}

// Returns the datum with this label, or else the elements of the common datum that a label such as `A-B` names.
Item compartment_base(const GdtWriter& writer, const std::string& label) {
  if (const Ref datum = writer.datum_labelled(label)) return datum;
  Refs elements;
  for (const std::string_view part : base::split(label, '-'))
    elements.push_back(writer.add_abstract_aspect("datum_reference_element", "", {writer.datum_labelled(part), {}}));
  return Item::typed("common_datum_list", Item::list_of(elements));
}

Ref add_compartment(const GdtWriter& writer, const DatumReference& reference) {
  std::vector<Item> modifiers;
  for (const std::string& modifier : reference.modifiers)
    modifiers.push_back(Item::typed("simple_datum_reference_modifier", Item::enumerated(modifier)));
  const Item modifier_list = modifiers.empty() ? Item() : Item::list(modifiers);
  return writer.add_abstract_aspect("datum_reference_compartment", "",
                                    {compartment_base(writer, reference.label), modifier_list});
}

// A shape may not have two datum systems that are alike, or two of one name.
Ref add_datum_system(const GdtWriter& writer, const std::vector<DatumReference>& references) {
  for (const Ref& known : writer.shape().users("datum_system")) {
    if (references_in(known) == references) return known;
  }
  Refs compartments;
  for (const DatumReference& reference : references) compartments.push_back(add_compartment(writer, reference));
  const std::string name = fmt::format("datum system {}", first_of(compartments).id());
  return writer.add_abstract_aspect("datum_system", name, {Item::list_of(compartments)});
}

// Returns the subtypes that the tolerance needs besides that of its type, each with its own attributes.
Parts optional_parts_of(const GdtWriter& writer, const Tolerance& tolerance) {
  Parts parts;
  if (!tolerance.datums.empty()) parts[with_datums] = {Item::list({add_datum_system(writer, tolerance.datums)})};
  if (!tolerance.modifiers.empty()) {
    std::vector<Item> modifiers;
    for (const std::string& modifier : tolerance.modifiers) modifiers.push_back(Item::enumerated(modifier));
    parts["geometric_tolerance_with_modifiers"] = {Item::list(modifiers)};
  }
  if (tolerance.maximum_value)
    parts["geometric_tolerance_with_maximum_tolerance"] = {writer.add_measure(*tolerance.maximum_value)};
  if (tolerance.displacement)
    parts["unequally_disposed_geometric_tolerance"] = {writer.add_measure(*tolerance.displacement)};
  if (tolerance.unit_length)
    parts["geometric_tolerance_with_defined_unit"] = {writer.add_measure(*tolerance.unit_length)};
  if (tolerance.unit_width) {
    parts["geometric_tolerance_with_defined_area_unit"] = {Item::enumerated("rectangular"),
                                                           writer.add_measure(*tolerance.unit_width)};
  }
  return parts;
}

Ref add_frame_instance(const GdtWriter& writer, const Tolerance& tolerance, const ToleranceType& type,
                       const Ref& feature) {
  const std::string entity = tolerance.type + "_tolerance";
  std::vector<Item> values{tolerance.name, "", writer.add_measure(tolerance.value.value_or(0)), feature};
  Parts parts = optional_parts_of(writer, tolerance);
  if (parts.empty()) return writer.file().add(entity, values);
  // A type that needs datums inherits the attribute for them, so they alone call for no complex instance.
  if (type.datums == ToleranceType::Datums::needed && parts.size() == 1) {
    std::ranges::copy(parts[with_datums], std::back_inserter(values));
    return writer.file().add(entity, values);
  }
  parts["geometric_tolerance"] = values;
  parts[entity] = {};
  return writer.file().add(parts);
}

void add_tolerance_zone(const GdtWriter& writer, const Tolerance& tolerance, const Ref& instance, const Ref& feature) {
  File& file = writer.file();
  const Ref form = file.add("tolerance_zone_form", {tolerance.zone.empty() ? "unknown" : tolerance.zone});
  const Ref zone = writer.add_abstract_aspect("tolerance_zone", "", {Item::list({instance}), form});
  if (!tolerance.projected_length) return;
  const Ref length = writer.add_measure(*tolerance.projected_length);
  file.add("projected_zone_definition", {zone, Item::list({}), feature, length});
}

}  // namespace

Ref add_tolerance(const GdtWriter& writer, const Tolerance& tolerance) {
  const ToleranceType* type = find_tolerance_type(tolerance.type);
  if (type == nullptr) throw Error(fmt::format("'{}' is no type of tolerance", tolerance.type));
  check_tolerance(writer, tolerance, *type);
  const Ref feature = writer.add_feature(tolerance.feature);
  const Ref instance = add_frame_instance(writer, tolerance, *type, feature);
  if (!tolerance.zone.empty() || tolerance.projected_length) add_tolerance_zone(writer, tolerance, instance, feature);
  return instance;
}

}  // namespace stepgraph::toolbox::detail
