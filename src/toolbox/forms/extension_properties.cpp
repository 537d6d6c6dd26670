// The attributes that extensions declare, as a component's properties.

#include <algorithm>
#include <set>

#include "toolbox/forms/attributes.hpp"
#include "toolbox/forms/forms.hpp"

namespace stepgraph::toolbox::detail {
namespace {

/// The attributes that extensions give one instance.
struct ExtensionAttributes {
  std::vector<const express::Attribute*> values;
  /// This holds a unit and is named after no value, as `power_unit` would be.
  const express::Attribute* common_unit = nullptr;
};

ExtensionAttributes extension_attributes_of(const Ref& holder) {
  ExtensionAttributes attributes;
  for (const model::Slot& slot : holder.instance()->layout->slots) {
    const express::Attribute* attribute = slot.attribute;
    if (attribute == nullptr || !attribute->owner->source->is_extension) continue;
    if (holds_unit(*attribute)) {
      if (!attribute->name.ends_with("_unit")) attributes.common_unit = attribute;
    } else if (holds_measure(*attribute) || holds_plain_values(*attribute) || holder.number(attribute->name)) {
      attributes.values.push_back(attribute);
    }
  }
  return attributes;
}

// An entity's only value, or the one that is called `value`, goes by the entity's name alone.
std::string property_name(const Ref& holder, const express::Attribute& attribute, const ExtensionAttributes& all) {
  const model::Layout& layout = *holder.instance()->layout;
  std::string entity = layout.complex ? std::string(attribute.owner->name) : layout.name();
  if (attribute.name == "value" || all.values.size() == 1) return entity;
  return fmt::format("{}.{}", entity, attribute.name);
}

/// Returns the attribute that says which unit a number has, or null.
const express::Attribute* unit_attribute_for(const express::Attribute& attribute, const ExtensionAttributes& all) {
  if (holds_measure(attribute)) return &attribute;
  if (const auto* own = attribute.owner->find_attribute(std::string(attribute.name) + "_unit")) return own;
  // Beside an attribute called `value`, the common unit is that one's alone.
  const bool has_main_value = std::ranges::count(all.values, "value", &express::Attribute::name) > 0;
  if (has_main_value && attribute.name != "value") return nullptr;
  return all.common_unit;
}

Property extension_property(const Ref& holder, const express::Attribute& attribute, const ExtensionAttributes& all) {
  Property property{.name = property_name(holder, attribute, all), .instance = holder.id()};
  const std::optional<double> number =
      holds_measure(attribute) ? holder[attribute.name].number("value_component") : holder.number(attribute.name);
  if (!number) {
    property.value = cell_text_of(holder.value(attribute.name));
    return property;
  }
  Unit unit;
  if (const express::Attribute* unit_attribute = unit_attribute_for(attribute, all))
    unit = unit_for(holder, *unit_attribute).value_or(Unit());
  property.value = converted(*number, unit.factor);
  property.unit = unit.name();
  return property;
}

}  // namespace

std::vector<Property> extension_properties_of(const Ref& definition) {
  if (definition.file().schema.extensions.empty()) return {};
  // An extension may add a subtype of the product itself, or an entity that refers to it.
  Refs holders;
  for (const Ref& subject : {product_of(definition), definition["formation"], definition}) {
    if (!subject) continue;
    holders.push_back(subject);
    std::ranges::copy(subject.users(), std::back_inserter(holders));
  }
  std::vector<Property> properties;
  std::set<Ref> seen;
  for (const Ref& holder : holders) {
    if (!seen.insert(holder).second) continue;
    const ExtensionAttributes attributes = extension_attributes_of(holder);
    for (const express::Attribute* attribute : attributes.values) {
      if (holder.value(attribute->name).is(model::Kind::unset)) continue;
      properties.push_back(extension_property(holder, *attribute, attributes));
    }
  }
  return properties;
}

}  // namespace stepgraph::toolbox::detail
