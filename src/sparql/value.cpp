#include "sparql/value.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "base/numbers.hpp"
#include "base/text.hpp"

namespace stepgraph::sparql {
namespace {

using Type = Value::Type;

struct IntegerType {
  std::string_view name;
  Wide least, most;
};

constexpr Wide huge = Wide{1} << 126;
template <class T>
constexpr IntegerType like(std::string_view name) {
  return {name, std::numeric_limits<T>::min(), std::numeric_limits<T>::max()};
}
constexpr std::array integer_types{IntegerType{"integer", -huge, huge},
                                   IntegerType{"nonNegativeInteger", 0, huge},
                                   IntegerType{"positiveInteger", 1, huge},
                                   IntegerType{"nonPositiveInteger", -huge, 0},
                                   IntegerType{"negativeInteger", -huge, -1},
                                   like<std::int64_t>("long"),
                                   like<std::int32_t>("int"),
                                   like<std::int16_t>("short"),
                                   like<std::int8_t>("byte"),
                                   like<std::uint64_t>("unsignedLong"),
                                   like<std::uint32_t>("unsignedInt"),
                                   like<std::uint16_t>("unsignedShort"),
                                   like<std::uint8_t>("unsignedByte")};

std::string_view xsd_name(std::string_view datatype) {
  return datatype.starts_with(rdf::ns::xsd) ? datatype.substr(rdf::ns::xsd.size()) : "";
}

Value read_literal(std::string_view text, std::string_view type) {
  if (type == "double" || type == "float") {
    const bool is_word = text.find_first_of("nN") != std::string_view::npos;
    const auto number = !is_word || text == "NaN" || text == "INF" || text == "-INF" || text == "+INF"
                            ? base::parse_double(text)
                            : std::nullopt;
    return number ? Value::of_real(*number, type == "float" ? Type::single : Type::real) : Value();
  }
  if (type == "decimal") {
    const auto units = parse_exact(text, true);
    return units ? Value::of_decimal(*units) : Value();
  }
  if (type == "boolean")
    return text == "true" || text == "1" || text == "false" || text == "0"
               ? Value::of_boolean(text == "true" || text == "1")
               : Value();
  if (type == "dateTime" || type == "date")
    return {!DateTime::parse(text, type == "dateTime") ? Type::error : type == "date" ? Type::date : Type::date_time};
  const auto* integer = std::ranges::find(integer_types, type, &IntegerType::name);
  const auto number = integer != integer_types.end() ? parse_exact(text, false) : std::nullopt;
  return number && *number >= integer->least && *number <= integer->most ? Value::of_integer(*number) : Value();
}

}  // namespace

// Through the text, which rounds correctly.
Value Value::of_decimal(Wide units) {
  return {Type::decimal, unbound, {}, units, base::parse_double(exact_text(units, true)).value_or(0)};
}

Value Value::of_term(const rdf::Term& term) {
  if (term.kind == rdf::Term::Kind::none) return {};
  if (!term.is_literal()) return {term.is_iri() ? Type::iri : Type::blank, unbound, term};
  if (term.datatype.empty()) return {Type::string, unbound, term};
  Value value = read_literal(term.value, xsd_name(term.datatype));
  if (value.is_error()) value.type = Type::other;
  value.id = unbound;
  value.term = term;
  return value;
}

std::string canonical_text(const Value& value) {
  if (value.type == Type::boolean) return value.exact != 0 ? "true" : "false";
  if (value.type == Type::integer || value.type == Type::decimal)
    return exact_text(value.exact, value.type == Type::decimal);
  std::array<char, base::number_room> text{};
  double number = value.real;
  if (value.type == Type::single) {
    number = base::parse_double({text.data(), std::to_chars(text.begin(), text.end(), static_cast<float>(number)).ptr})
                 .value_or(number);
  }
  return {text.data(), base::write_double(text.data(), number)};
}

std::string_view datatype_of(Type type) {
  switch (type) {
    case Type::integer: return rdf::xsd_integer;
    case Type::decimal: return rdf::xsd_decimal;
    case Type::single: return rdf::xsd_float;
    case Type::real: return rdf::xsd_double;
    default: return rdf::xsd_boolean;
  }
}

std::optional<bool> truth_of(const Value& value) {
  if (value.type == Type::boolean) return value.exact != 0;
  if (value.is_number()) return value.real != 0 && !std::isnan(value.real);
  if (value.is_string()) return !value.term.value.empty();
  // An ill-formed number or boolean is false.
  const std::string_view type = xsd_name(value.term.datatype);
  return value.type == Type::other && read_literal("1", type).type != Type::error ? std::optional(false) : std::nullopt;
}

}  // namespace stepgraph::sparql
