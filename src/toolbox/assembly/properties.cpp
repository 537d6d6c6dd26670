#include "toolbox/assembly/properties.hpp"

#include "toolbox/assembly/step_products.hpp"

namespace stepgraph::toolbox::detail {
namespace {

std::string text_or_else(const Ref& instance, std::string_view attribute, std::string_view fallback) {
  std::string text = instance.text(attribute);
  return text.empty() ? instance.text(fallback) : text;
}

// Returns nothing for an item that holds no value, and for a material's name, which is no property.
std::optional<Property> property_in(const Ref& item, const Ref& representation, const Ref& property) {
  // The recommended practices name a group in the property and the value in the item. Other exporters name only one.
  const std::string group = base::lower(property.text("name"));
  Property found{.name = item.text("name", "representation_item"),
                 .is_validation = group.find("validation") != std::string::npos,
                 .instance = item.id()};
  if (found.name.empty()) found.name = property.text("name");

  const std::string_view value_attribute = item.slot("the_value") ? "the_value" : "value_component";
  const std::optional<double> number = item.slot("the_value") ? item.number("the_value") : measure_of(item);
  if (number) {
    found.value = *number;
    found.unit = unit_of(item["unit_component"]).name();
  } else if (item.is("cartesian_point")) {
    found.value = point_of(item, scale_of(representation).length);
    found.unit = "mm";
  } else if (item.slot(value_attribute) && item.is("boolean_representation_item")) {
    found.value = item.text(value_attribute) == "t" ? "true" : "false";
  } else if (item.slot(value_attribute)) {
    found.value = item.text(value_attribute);
  } else if (item.slot("description") && group != material_property) {
    found.value = item.text("description");
  } else {
    return std::nullopt;
  }
  return found;
}

void add_values_of(const Ref& property, std::vector<Property>& properties) {
  for (const Ref& link : property.users("property_definition_representation", "definition")) {
    const Ref representation = link["used_representation"];
    for (const Ref& item : representation.all("items")) {
      if (auto found = property_in(item, representation, property)) properties.push_back(std::move(*found));
    }
  }
}

}  // namespace

std::vector<Property> properties_of(const Ref& definition, bool (*is_left_out)(const Ref& property)) {
  Refs owners{definition};
  append_to(owners, product_shapes_of(definition));
  std::vector<Property> properties;
  for (const Ref& owner : owners) {
    for (const Ref& property : owner.users("property_definition", "definition")) {
      if (!property.is("product_definition_shape") && !is_left_out(property)) add_values_of(property, properties);
    }
  }
  return properties;
}

std::string material_of(const Ref& definition) {
  for (const Ref& property : definition.users("property_definition", "definition")) {
    if (!base::equal_ignoring_case(property.text("name"), material_property)) continue;
    for (const Ref& link : property.users("property_definition_representation", "definition")) {
      for (const Ref& item : link["used_representation"].all("items")) {
        if (item.is("descriptive_representation_item")) return text_or_else(item, "name", "description");
      }
    }
  }
  if (const Ref designation = first_of(definition.users("material_designation"))) return designation.text("name");
  const Ref made_from = first_of(definition.users("make_from_usage_option", "relating_product_definition"));
  return text_or_else(product_of(made_from["related_product_definition"]), "name", "id");
}

}  // namespace stepgraph::toolbox::detail
