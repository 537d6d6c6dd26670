#include "toolbox/forms/attributes.hpp"

#include <algorithm>

#include "toolbox/forms/forms.hpp"

namespace stepgraph::toolbox::detail {
namespace {

bool refers_to_subtype_of(const express::Attribute& attribute, std::string_view entity) {
  const auto* declared = express::as<express::Entity>(attribute.type->named.target);
  return declared != nullptr && std::ranges::count(declared->lineage, entity, &express::Entity::name) > 0;
}

bool is_plain_type(const express::Type& declared) {
  const express::Type& type = express::underlying(declared);
  return type.is_simple() || type.kind == express::TypeKind::enumeration;
}

std::string word_for_item(const std::string& item) {
  if (item == "t") return "true";
  if (item == "f") return "false";
  if (item == "u") return "unknown";
  return item;
}

}  // namespace

bool holds_measure(const express::Attribute& attribute) { return refers_to_subtype_of(attribute, "measure_with_unit"); }

bool holds_unit_instance(const express::Attribute& attribute) {
  return attribute.type->named.name == "unit" || refers_to_subtype_of(attribute, "named_unit") ||
         refers_to_subtype_of(attribute, "derived_unit");
}

bool holds_unit(const express::Attribute& attribute) {
  if (holds_unit_instance(attribute)) return true;
  const bool is_a_string = express::underlying(*attribute.type).kind == express::TypeKind::string;
  return is_a_string && (attribute.name == "unit" || attribute.name.ends_with("_unit"));
}

bool holds_plain_values(const express::Attribute& attribute) {
  const express::Type& type = express::underlying(*attribute.type);
  return is_plain_type(type.is_aggregate() ? *type.element : type);
}

std::string cell_text_of(model::Value value) {
  while (value.is(model::Kind::typed)) value = value.inner();
  if (const std::optional<double> number = number_of(value)) return fmt::format("{}", *number);
  if (value.is(model::Kind::string)) return std::string(value.text());
  if (value.is(model::Kind::enumeration)) return word_for_item(value.symbol().name);
  std::vector<std::string> members;
  for (const model::Value member : elements_of(value)) members.push_back(cell_text_of(member));
  return base::join(members, "|");
}

std::optional<Unit> unit_for(const Ref& instance, const express::Attribute& attribute) {
  if (holds_measure(attribute) || holds_unit_instance(attribute)) {
    const Ref value = instance[attribute.name];
    if (!value) return std::nullopt;
    return unit_of(holds_measure(attribute) ? value["unit_component"] : value);
  }
  if (!holds_unit(attribute)) return std::nullopt;
  const std::string symbol = instance.text(attribute.name);
  if (symbol.empty()) return std::nullopt;
  // A symbol that is not known stands for a unit of its own.
  return unit_named(symbol).value_or(Unit{.factor = 1, .powers = {{symbol, 1}}});
}

}  // namespace stepgraph::toolbox::detail
