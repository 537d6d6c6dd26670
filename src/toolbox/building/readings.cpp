#include "toolbox/building/readings.hpp"

namespace stepgraph::toolbox::detail {
namespace {

const express::DefinedType* type_named_by(const express::Type* declared) {
  return declared != nullptr ? express::as<express::DefinedType>(declared->named.target) : nullptr;
}

Reading unwrapped(model::Value value, const express::DefinedType* declared, const Ref& unit) {
  Reading reading{value, declared != nullptr && !declared->is_select() ? declared : nullptr, unit};
  while (reading.value.is(model::Kind::typed)) {
    reading.type = reading.value.symbol().type;
    reading.value = reading.value.inner();
  }
  return reading;
}

// An enumeration of the schema may have an item of the same letter.
bool is_logical_letter(const Reading& reading, std::string_view letter) {
  if (!reading.value.is(model::Kind::enumeration) || reading.value.symbol().name != letter) return false;
  return reading.type == nullptr || reading.type->root().underlying->kind != express::TypeKind::enumeration;
}

}  // namespace

std::optional<bool> Reading::truth() const {
  if (is_logical_letter(*this, "t")) return true;
  if (is_logical_letter(*this, "f")) return false;
  return std::nullopt;
}

bool Reading::is_unknown_logical() const { return is_logical_letter(*this, "u"); }

bool Reading::is_of(std::string_view type_name) const {
  for (const express::DefinedType* step = type; step != nullptr; step = step->renamed()) {
    if (step->name == type_name) return true;
  }
  return false;
}

Reading reading_at(const Ref& instance, std::size_t slot) {
  const model::Instance& record = *instance.instance();
  const express::Attribute* attribute = record.layout->slots[slot].attribute;
  const express::Type* declared = attribute != nullptr ? attribute->type : nullptr;
  // The members of a list that has no type of its own are of its element's type.
  while (declared != nullptr && declared->element != nullptr) declared = declared->element;
  return unwrapped(record.values()[slot], type_named_by(declared), {});
}

Reading reading_of(const Ref& instance, std::string_view attribute, const Ref& unit) {
  const std::optional<std::size_t> slot = instance.slot(attribute);
  Reading reading = slot ? reading_at(instance, *slot) : Reading();
  reading.unit = unit;
  return reading;
}

std::vector<Reading> members_of(const Reading& reading) {
  if (reading.value.is(model::Kind::unset) || reading.value.is(model::Kind::derived)) return {};
  // Its degrees, minutes and seconds are one value.
  if (!reading.value.is(model::Kind::list) || reading.is_of("ifccompoundplaneanglemeasure")) return {reading};
  std::vector<Reading> members;
  for (const model::Value element : reading.value.elements()) {
    for (const Reading& member : members_of(unwrapped(element, reading.type, reading.unit))) members.push_back(member);
  }
  return members;
}

}  // namespace stepgraph::toolbox::detail
