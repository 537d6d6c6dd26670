#include <fmt/core.h>

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>

#include "base/text.hpp"
#include "sparql/value.hpp"

namespace stepgraph::sparql {
namespace {

using Type = Value::Type;
using Wider = boost::multiprecision::int256_t;

constexpr std::size_t decimal_places = 18;
constexpr Wide largest = Wide{1} << 126;

Value exact_result(const Wider& number, Type type) {
  if (boost::multiprecision::abs(number) >= largest) return {};
  const auto magnitude = static_cast<Wide>(boost::multiprecision::abs(number).convert_to<boost::uint128_type>());
  const Wide result = number < 0 ? -magnitude : magnitude;
  return type == Type::integer ? Value::of_integer(result) : Value::of_decimal(result);
}

}  // namespace

std::optional<Wide> parse_exact(std::string_view text, bool is_decimal) {
  const bool is_negative = text.starts_with('-');
  if (is_negative || text.starts_with('+')) text.remove_prefix(1);
  const std::size_t point = is_decimal ? std::min(text.find('.'), text.size()) : text.size();
  const std::string_view whole = text.substr(0, point);
  const std::string_view fraction = text.substr(std::min(point + 1, text.size()));
  if ((whole.empty() && fraction.empty()) || !std::ranges::all_of(whole, base::is_digit) ||
      !std::ranges::all_of(fraction, base::is_digit))
    return std::nullopt;

  std::string digits = std::string(whole).append(fraction);
  digits.resize(whole.size() + (is_decimal ? decimal_places : 0), '0');
  Wide number = 0;
  for (const char digit : digits) {
    if (number >= largest / 10) return std::nullopt;
    number = number * 10 + (digit - '0');
  }
  return is_negative ? -number : number;
}

std::string exact_text(Wide number, bool is_decimal) {
  std::string digits = fmt::format("{:0{}}", number < 0 ? -number : number, is_decimal ? decimal_places + 1 : 1);
  if (is_decimal) {
    const std::size_t point = digits.size() - decimal_places;
    digits.insert(point, 1, '.');
    digits.resize(std::max(digits.find_last_not_of('0'), point + 1) + 1);
  }
  return number < 0 ? "-" + digits : digits;
}

Value promoted(const Value& number, Type type) {
  if (type >= Type::single) return Value::of_real(number.real, type);
  if (type == number.type) return {type, unbound, {}, number.exact, number.real};
  return exact_result(Wider(number.exact) * decimal_unit, type);
}

Value arithmetic(char operation, const Value& a, const Value& b) {
  if (!a.is_number() || !b.is_number()) return {};
  const Type type = std::max({a.type, b.type, operation == '/' ? Type::decimal : Type::integer});
  if (type >= Type::single) {
    const double x = Value::of_real(a.real, type).real;
    const double y = Value::of_real(b.real, type).real;
    return Value::of_real(operation == '+' ? x + y : operation == '-' ? x - y : operation == '*' ? x * y : x / y, type);
  }
  if (type == Type::integer && operation != '*') {
    const Wide sum = operation == '+' ? a.exact + b.exact : a.exact - b.exact;
    return sum < largest && sum > -largest ? Value::of_integer(sum) : Value();
  }
  const Value left = promoted(a, type);
  const Value right = promoted(b, type);
  if (left.is_error() || right.is_error() || (operation == '/' && right.exact == 0)) return {};
  const Wider x = left.exact;
  const Wider y = right.exact;
  const Wider unit = type == Type::decimal ? decimal_unit : 1;
  return exact_result(operation == '+'   ? x + y
                      : operation == '-' ? x - y
                      : operation == '*' ? x * y / unit
                                         : x * unit / y,
                      type);
}

std::partial_ordering compare_numbers(const Value& a, const Value& b) {
  const Type type = std::max(a.type, b.type);
  if (type == Type::single) return static_cast<float>(a.real) <=> static_cast<float>(b.real);
  if (type == Type::real || a.real != b.real) return a.real <=> b.real;
  return promoted(a, type).exact <=> promoted(b, type).exact;
}

}  // namespace stepgraph::sparql
