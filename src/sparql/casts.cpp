// XPath's constructor functions (SPARQL 1.1, section 17.5).

#include <cmath>

#include "base/numbers.hpp"
#include "sparql/context.hpp"
#include "sparql/functions.hpp"

namespace stepgraph::sparql {
namespace {

using Type = Value::Type;

Value read_as(const Value& string, std::string_view datatype) {
  const Value value =
      string.is_simple_string() ? Value::of_term(rdf::literal(base::trim(string.term.value), datatype)) : Value();
  return value.type == Type::other ? Value() : value;
}

// The digits that the number is written with, not the binary fraction's.
std::string plain_text(const Value& number) {
  return number.type >= Type::single ? base::decimal_text(base::parse_double(canonical_text(number)).value_or(0))
                                     : canonical_text(number);
}

template <Type Target>
Value to_number(Context& /*context*/, Arguments in) {
  const Value number = in[0].type == Type::boolean ? Value::of_integer(in[0].exact)
                       : in[0].is_number()         ? in[0]
                                                   : read_as(in[0], datatype_of(Target));
  if (number.is_error()) return {};
  if (Target >= Type::single || Target >= number.type) return promoted(number, Target);
  if (!std::isfinite(number.real)) return {};
  const std::string text = plain_text(number);
  const auto exact =
      parse_exact(Target == Type::integer ? text.substr(0, text.find('.')) : text, Target == Type::decimal);
  return !exact ? Value() : Target == Type::integer ? Value::of_integer(*exact) : Value::of_decimal(*exact);
}

Value to_boolean(Context& /*context*/, Arguments in) {
  return Value::of_boolean(
      truth_of(in[0].is_number() || in[0].type == Type::boolean ? in[0] : read_as(in[0], rdf::xsd_boolean)));
}

Value to_text(Context& context, Arguments in) {
  const Value& value = in[0];
  if (value.type == Type::blank) return {};
  if (!value.is_number() && value.type != Type::boolean) return Value::of_string(context.term_of(value).value);
  const double size = std::abs(value.real);
  const bool is_plain = value.type < Type::single || (value.is_number() && (size == 0 || (size >= 1e-6 && size < 1e6)));
  std::string text = is_plain ? plain_text(value) : canonical_text(value);
  if (text.ends_with(".0")) text.resize(text.size() - 2);
  return Value::of_string(context.keep(std::move(text)));
}

constexpr std::string_view xsd_date = "http://www.w3.org/2001/XMLSchema#date";

Value to_date(Context& context, Arguments in) {
  const auto time = in[0].type == Type::date_time ? DateTime::parse(in[0].term.value, true) : std::nullopt;
  if (!time) return in[0].type == Type::date ? in[0] : read_as(in[0], xsd_date);
  const std::string_view text = in[0].term.value;
  return Value::of_term(
      rdf::literal(context.keep(fmt::format("{}{}", text.substr(0, text.find('T')), time->zone_text)), xsd_date));
}

constexpr Function functions[] = {{rdf::xsd_string, 1, 1, to_text},
                                  {rdf::xsd_boolean, 1, 1, to_boolean},
                                  {rdf::xsd_integer, 1, 1, to_number<Type::integer>},
                                  {rdf::xsd_decimal, 1, 1, to_number<Type::decimal>},
                                  {rdf::xsd_float, 1, 1, to_number<Type::single>},
                                  {rdf::xsd_double, 1, 1, to_number<Type::real>},
                                  {xsd_date, 1, 1, to_date},
                                  {rdf::xsd_date_time, 1, 1, [](Context&, Arguments in) {
                                     return in[0].type == Type::date_time ? in[0] : read_as(in[0], rdf::xsd_date_time);
                                   }}};

}  // namespace

std::span<const Function> casts() { return functions; }

}  // namespace stepgraph::sparql
