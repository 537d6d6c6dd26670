#pragma once

// What a specification allows a name or a value to be.

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "sparql/regex/regex.hpp"

namespace stepgraph::ids {

/// A value of a model. A real is in its SI unit.
using Datum = std::variant<std::string_view, bool, std::int64_t, double>;
/// Spells it for a message.
std::string text_of(const Datum& datum);

/// A text of a specification, with what it means where a number is compared with it.
struct Literal {
  explicit Literal(std::string written);

  std::string text;
  std::optional<double> real;
  std::optional<std::int64_t> integer;
};

struct Bound {
  Literal limit;
  bool is_inclusive = false;
};

struct Pattern {
  /// Takes a pattern of XML Schema. Throws an Error without a place if it is malformed.
  explicit Pattern(std::string written);

  std::string text;
  std::shared_ptr<const sparql::Regex> regex;
};

/// A simple value is a restriction with one choice. All parts that are given must hold.
struct Restriction {
  /// It must be one of these.
  std::vector<Literal> choices;
  /// It must fit one of these.
  std::vector<Pattern> patterns;
  std::optional<Bound> lower;
  std::optional<Bound> upper;
  /// These count characters.
  std::optional<std::size_t> least_length;
  std::optional<std::size_t> most_length;
  std::optional<std::size_t> total_digits;
  std::optional<std::size_t> fraction_digits;

  bool allows(const Datum& datum) const;
  bool allows_text(std::string_view text) const { return allows(Datum(text)); }
  bool is_a_range() const { return lower || upper; }
  /// Returns words such as `'EI30' or 'EI60'`, or `at least 2`.
  std::string description() const;
};

}  // namespace stepgraph::ids
