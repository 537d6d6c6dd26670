#include "bot/values.hpp"

#include <cmath>

#include "base/numbers.hpp"
#include "bot/vocabulary.hpp"
#include "toolbox/building/facts.hpp"
#include "toolbox/building/objects.hpp"

namespace stepgraph::bot {
namespace {

using toolbox::detail::Reading;

bool is_declared_as(const Reading& reading, express::TypeKind kind) {
  return reading.type != nullptr && reading.type->root().underlying->kind == kind;
}

// The type decides, as exporters write a count or a length with and without a point.
std::optional<double> real_of(const Reading& reading) {
  const bool is_real = reading.value.is(model::Kind::real) || is_declared_as(reading, express::TypeKind::real) ||
                       is_declared_as(reading, express::TypeKind::number);
  const std::optional<double> number = is_real ? toolbox::detail::number_of(reading.value) : std::nullopt;
  return number && std::isfinite(*number) ? number : std::nullopt;
}

// A whole number ends with its point, as in Part 21.
std::string text_of_real(double number) {
  std::string text = base::decimal_text(number);
  if (text.ends_with(".0")) text.pop_back();
  return text;
}

Value decimal_value(double number) {
  std::string text = text_of_real(number == 0 ? 0.0 : number);
  if (text.ends_with('.')) text.pop_back();
  return {text, rdf::xsd_decimal};
}

std::optional<Value> plain_value_of(const Reading& reading) {
  const model::Value value = reading.value;
  if (value.is(model::Kind::string)) return Value{std::string(value.text())};
  if (value.is(model::Kind::integer)) return Value{std::to_string(value.as_integer()), rdf::xsd_integer};
  if (const std::optional<bool> truth = reading.truth()) return Value{*truth ? "true" : "false", rdf::xsd_boolean};
  return std::nullopt;
}

Value logical_value(std::string_view item) { return {.text = term_in(logical_namespace, item), .is_iri = true}; }

}  // namespace

std::optional<Value> value_of_attribute(const Reading& reading) {
  if (const std::optional<double> real = real_of(reading)) return Value{text_of_real(*real), rdf::xsd_double};
  if (reading.value.is(model::Kind::string) && reading.value.text().empty()) return std::nullopt;
  return plain_value_of(reading);
}

std::optional<Value> value_of_property(const Reading& reading, const toolbox::detail::Ref& holder) {
  if (const std::optional<double> real = real_of(reading)) return decimal_value(*real);
  if (reading.is_unknown_logical()) return logical_value("UNKNOWN");
  if (const std::optional<bool> truth = reading.truth(); truth && is_declared_as(reading, express::TypeKind::logical))
    return logical_value(*truth ? "TRUE" : "FALSE");
  if (std::optional<Value> plain = plain_value_of(reading)) return plain;

  const model::Value value = reading.value;
  if (value.is(model::Kind::binary)) return Value{base::bits_to_hex(value.text()), rdf::xsd_hex_binary};
  if (value.is(model::Kind::enumeration)) return Value{base::upper(value.symbol().name)};
  if (value.is(model::Kind::reference)) {
    const toolbox::detail::Ref target(holder.file(), value.id());
    if (target) return Value{toolbox::detail::label_of_object(target)};
  }
  if (reading.is_of("ifccompoundplaneanglemeasure")) {
    const std::optional<double> degrees = building_facts_of(holder.file()).units().in_toolbox_units(reading, holder);
    if (degrees && std::isfinite(*degrees)) return decimal_value(*degrees);
  }
  return std::nullopt;
}

}  // namespace stepgraph::bot
