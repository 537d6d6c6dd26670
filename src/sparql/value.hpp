#pragma once

#include <compare>
#include <optional>
#include <string>

#include "rdf/term.hpp"
#include "store/term_id.hpp"

namespace stepgraph::sparql {

using store::TermId;
using store::unbound;

__extension__ using Wide = __int128;
/// A decimal is a count of 10^-18.
inline constexpr Wide decimal_unit = 1'000'000'000'000'000'000;

/// A term as expressions see it. Its text lasts until its Context is next cleared.
struct Value {
  /// Numbers are in the order in which they are promoted. `other` is a literal of an unknown type or an ill-formed one.
  enum class Type : std::uint8_t {
    error,
    blank,
    iri,
    integer,
    decimal,
    single,
    real,
    boolean,
    date_time,
    date,
    string,
    other
  };

  Type type = Type::error;
  /// Unbound for what was computed and has not been given an id.
  TermId id = unbound;
  /// Of kind `none` for a number, a boolean or a model's node until its text is needed.
  rdf::Term term;
  /// An integer, a decimal or a boolean.
  Wide exact = 0;
  /// Any number.
  double real = 0;

  bool is_error() const { return type == Type::error; }
  bool is_number() const { return type >= Type::integer && type <= Type::real; }
  bool is_literal() const { return type >= Type::integer; }
  bool is_string() const { return type == Type::string; }
  bool is_simple_string() const { return is_string() && term.language.empty(); }

  static Value of_boolean(bool truth) { return {Type::boolean, store::boolean_id(truth), {}, truth ? 1 : 0}; }
  static Value of_boolean(std::optional<bool> truth) { return truth ? of_boolean(*truth) : Value(); }
  static Value of_integer(Wide number) { return {Type::integer, unbound, {}, number, static_cast<double>(number)}; }
  static Value of_decimal(Wide units);
  static Value of_real(double number, Type type = Type::real) {
    return {type, unbound, {}, 0, type == Type::single ? static_cast<float>(number) : number};
  }
  static Value of_string(std::string_view text, std::string_view language = {}) {
    return {Type::string, unbound, rdf::literal(text, {}, language)};
  }
  /// Reads a literal by its datatype.
  static Value of_term(const rdf::Term& term);
};

/// The canonical text and the datatype of a number or a boolean.
std::string canonical_text(const Value& value);
std::string_view datatype_of(Value::Type type);

/// The effective boolean value, or nothing for a type error.
std::optional<bool> truth_of(const Value& value);

// numeric.cpp. Overflow and division by an exact zero are errors.
std::optional<Wide> parse_exact(std::string_view text, bool is_decimal);
std::string exact_text(Wide number, bool is_decimal);
/// As a number of a later type.
Value promoted(const Value& number, Value::Type type);
Value arithmetic(char operation, const Value& a, const Value& b);
std::partial_ordering compare_numbers(const Value& a, const Value& b);

// date_time.cpp
struct DateTime {
  std::int64_t year = 0;
  int month = 0, day = 0, hour = 0, minute = 0;
  /// A decimal.
  Wide second = 0;
  /// Minutes east of Greenwich.
  std::optional<int> zone;
  std::string_view zone_text;

  static std::optional<DateTime> parse(std::string_view text, bool has_time);
  /// A decimal count of seconds, taking no zone as Greenwich.
  Wide instant() const;
};
/// Unordered where one has no zone and the other is within fourteen hours of it.
std::partial_ordering compare_times(const Value& a, const Value& b);

}  // namespace stepgraph::sparql
