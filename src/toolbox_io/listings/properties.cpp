#include "toolbox_io/listings/properties.hpp"

#include <fmt/core.h>

#include "toolbox_io/listings/values.hpp"

namespace stepgraph::toolbox::listing {
namespace {

void write_property_value(const Property& property, json::Writer& json) {
  if (!property.has_value) {
    json.null();
  } else if (property.truth) {
    json.value(*property.truth);
  } else if (const auto* text = std::get_if<std::string>(&property.value)) {
    json.value(*text);
  } else if (const auto* number = std::get_if<double>(&property.value)) {
    json.value(*number);
  } else {
    json.value(coordinates_of(std::get<Vector>(property.value)));
  }
}

}  // namespace

std::string value_text_of(const Property& property) {
  if (const auto* number = std::get_if<double>(&property.value)) return fmt::format("{:.15g}", *number + 0.0);
  if (const auto* point = std::get_if<Vector>(&property.value)) return point_text(*point);
  return std::get<std::string>(property.value);
}

std::string full_value_text_of(const Property& property) {
  if (!property.has_value) return "(no value)";
  const auto* number = std::get_if<double>(&property.value);
  std::string text = number != nullptr ? fmt::format("{:.9g}", *number) : value_text_of(property);
  if (!property.unit.empty()) text += " " + property.unit;
  if (property.role.empty()) return text;
  if (property.position == 0) return fmt::format("{} {}", property.role, text);
  return fmt::format("{} {}: {}", property.role, property.position, text);
}

std::string owner_text_of(const Property& property, std::string_view usual_owner) {
  if (property.owner_instance != 0) return fmt::format("of {} #{}", property.owner, property.owner_instance);
  return property.owner == usual_owner ? "" : "of the " + property.owner;
}

void write_property_members(const Property& property, json::Writer& json) {
  json.member("name", property.name);
  write_property_value(property, json.key("value"));
  json.member("unit", property.unit);
  json.member("validation", property.is_validation);
  json.member("set", property.set);
  json.member("owner", property.owner);
  json.member("owner_instance", property.owner_instance != 0 ? std::optional(property.owner_instance) : std::nullopt);
  if (!property.data_type.empty()) json.member("data_type", property.data_type);
  if (!property.role.empty()) json.member("role", property.role);
  if (property.position != 0) json.member("position", property.position);
}

}  // namespace stepgraph::toolbox::listing
