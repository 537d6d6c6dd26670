#include "ids/restriction.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/numbers.hpp"
#include "base/text.hpp"

namespace stepgraph::ids {
namespace {

// In XML Schema a pattern is about the whole text, and ^ and $ are plain characters.
std::string as_xpath_pattern(std::string_view pattern) {
  std::string translated = "^(?:";
  int class_depth = 0;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    const char c = pattern[i];
    if (c == '\\' && i + 1 < pattern.size()) {
      translated += pattern.substr(i++, 2);
      continue;
    }
    if (c == '[') ++class_depth;
    if (c == ']' && class_depth > 0) --class_depth;
    if (class_depth == 0 && (c == '^' || c == '$')) translated += '\\';
    translated += c;
  }
  return translated + ")$";
}

// IDS takes two reals for equal within a millionth of the expected one, and another millionth.
bool is_near(double value, double expected) {
  constexpr double tolerance = 1e-6;
  constexpr double rounding = 4 * std::numeric_limits<double>::epsilon();
  return std::abs(value - expected) <= (std::abs(expected) + 1) * tolerance + std::abs(value) * rounding;
}

bool equals(const Datum& datum, const Literal& literal) {
  if (const auto* text = std::get_if<std::string_view>(&datum)) return *text == literal.text;
  if (const auto* integer = std::get_if<std::int64_t>(&datum)) return literal.integer == *integer;
  if (const auto* real = std::get_if<double>(&datum)) return literal.real && is_near(*real, *literal.real);
  // XML Schema also has 1 and 0 for a boolean.
  const std::string_view word = base::trim(literal.text);
  return std::get<bool>(datum) ? word == "true" || word == "1" : word == "false" || word == "0";
}

// A limit that is no number is a date or a time, whose texts are in their order.
std::partial_ordering compare_with_limit(const Datum& datum, const Literal& limit) {
  if (const auto* text = std::get_if<std::string_view>(&datum)) {
    const bool are_dates = !limit.real && !text->empty() && base::is_digit(text->front());
    return are_dates ? *text <=> std::string_view(limit.text) : std::partial_ordering::unordered;
  }
  if (!limit.real || std::holds_alternative<bool>(datum)) return std::partial_ordering::unordered;
  if (const auto* integer = std::get_if<std::int64_t>(&datum)) return static_cast<double>(*integer) <=> *limit.real;
  const double real = std::get<double>(datum);
  return is_near(real, *limit.real) ? std::partial_ordering::equivalent : real <=> *limit.real;
}

bool lies_beyond(const Datum& datum, const Bound& bound, std::partial_ordering inside) {
  const std::partial_ordering order = compare_with_limit(datum, bound.limit);
  return order != inside && (order != std::partial_ordering::equivalent || !bound.is_inclusive);
}

bool has_allowed_text(const Restriction& restriction, const Datum& datum) {
  if (restriction.patterns.empty() && !restriction.least_length && !restriction.most_length) return true;
  const auto* text = std::get_if<std::string_view>(&datum);
  if (text == nullptr) return false;
  std::size_t length = 0;
  for (std::size_t at = 0; at < text->size(); ++length) base::next_utf8(*text, at);
  if (length < restriction.least_length.value_or(0) || length > restriction.most_length.value_or(length)) return false;
  const auto fits = [&](const Pattern& pattern) { return pattern.regex->is_found_in(*text); };
  return restriction.patterns.empty() || std::ranges::any_of(restriction.patterns, fits);
}

bool has_allowed_digits(const Restriction& restriction, const Datum& datum) {
  if (!restriction.total_digits && !restriction.fraction_digits) return true;
  double number = 0;
  if (const auto* integer = std::get_if<std::int64_t>(&datum)) {
    number = static_cast<double>(*integer);
  } else if (const auto* real = std::get_if<double>(&datum)) {
    number = *real;
  } else {
    return false;
  }
  // Twelve places hide the noise of a conversion.
  const std::string digits = fmt::format("{:.12f}", std::abs(base::parse_double(text_of(number)).value_or(number)));
  const std::size_t point = digits.find('.');
  const std::size_t fraction = digits.find_last_not_of('0') - point;
  const std::size_t total = (digits.starts_with('0') ? 0 : point) + fraction;
  return fraction <= restriction.fraction_digits.value_or(fraction) &&
         total <= restriction.total_digits.value_or(total);
}

std::string either_of(std::vector<std::string> texts) {
  constexpr std::size_t most_shown = 6;
  if (texts.size() > most_shown) {
    const std::size_t more = texts.size() - most_shown;
    texts.resize(most_shown);
    texts.push_back(fmt::format("one of {} more", more));
  }
  return base::join(texts, " or ");
}

}  // namespace

std::string text_of(const Datum& datum) {
  if (const auto* text = std::get_if<std::string_view>(&datum)) return fmt::format("'{}'", base::excerpt(*text));
  if (const auto* integer = std::get_if<std::int64_t>(&datum)) return std::to_string(*integer);
  if (const auto* real = std::get_if<double>(&datum)) return fmt::format("{:.12g}", *real);
  return std::get<bool>(datum) ? "true" : "false";
}

Literal::Literal(std::string written)
    : text(std::move(written)),
      real(base::parse_double(base::trim(text))),
      integer(base::parse_integer(base::trim(text))) {}

Pattern::Pattern(std::string written)
    : text(std::move(written)), regex(sparql::Regex::compile(as_xpath_pattern(text), "")) {}

bool Restriction::allows(const Datum& datum) const {
  if (!choices.empty() && std::ranges::none_of(choices, [&](const Literal& choice) { return equals(datum, choice); }))
    return false;
  if (lower && lies_beyond(datum, *lower, std::partial_ordering::greater)) return false;
  if (upper && lies_beyond(datum, *upper, std::partial_ordering::less)) return false;
  return has_allowed_text(*this, datum) && has_allowed_digits(*this, datum);
}

std::string Restriction::description() const {
  std::vector<std::string> parts;
  std::vector<std::string> quoted;
  for (const Literal& choice : choices) quoted.push_back(fmt::format("'{}'", choice.text));
  if (!quoted.empty()) parts.push_back(either_of(std::move(quoted)));
  std::vector<std::string> slashed;
  for (const Pattern& pattern : patterns) slashed.push_back(fmt::format("/{}/", pattern.text));
  if (!slashed.empty()) parts.push_back("like " + either_of(std::move(slashed)));
  if (lower) parts.push_back((lower->is_inclusive ? "at least " : "above ") + lower->limit.text);
  if (upper) parts.push_back((upper->is_inclusive ? "at most " : "below ") + upper->limit.text);
  if (least_length) parts.push_back("of at least " + base::counted(*least_length, "character"));
  if (most_length) parts.push_back("of at most " + base::counted(*most_length, "character"));
  if (total_digits) parts.push_back("of at most " + base::counted(*total_digits, "digit"));
  if (fraction_digits) parts.push_back("of at most " + base::counted(*fraction_digits, "decimal"));
  return parts.empty() ? "anything" : base::join(parts, " and ");
}

}  // namespace stepgraph::ids
