#include "toolbox/core/units.hpp"

#include <algorithm>
#include <cmath>

#include "toolbox/core/measures.hpp"

namespace stepgraph::toolbox::detail {

namespace {

const std::map<std::string, std::string> si_prefixes{{"", ""},       {"G", "giga"},  {"M", "mega"},  {"k", "kilo"},
                                                     {"c", "centi"}, {"m", "milli"}, {"u", "micro"}, {"n", "nano"}};
const std::map<std::string, std::string> si_names{
    {"m", "metre"},  {"g", "gram"},   {"s", "second"}, {"rad", "radian"},  {"W", "watt"},
    {"N", "newton"}, {"V", "volt"},   {"A", "ampere"}, {"Pa", "pascal"},   {"J", "joule"},
    {"Hz", "hertz"}, {"K", "kelvin"}, {"Ohm", "ohm"},  {"sr", "steradian"}};

}  // namespace

std::string Unit::name() const {
  std::vector<std::string> factors;
  for (const auto& [base, power] : powers) {
    if (power != 0) factors.push_back(power == 1 ? base : fmt::format("{}^{}", base, power));
  }
  return base::join(factors, " ");
}

Unit si_unit(const std::string& prefix, const std::string& name) {
  static const std::map<std::string, int> exponents{{"exa", 18},  {"peta", 15},  {"tera", 12},   {"giga", 9},
                                                    {"mega", 6},  {"kilo", 3},   {"hecto", 2},   {"deca", 1},
                                                    {"deci", -1}, {"centi", -2}, {"milli", -3},  {"micro", -6},
                                                    {"nano", -9}, {"pico", -12}, {"femto", -15}, {"atto", -18}};
  const int exponent = exponents.contains(prefix) ? exponents.at(prefix) : 0;
  if (name == "metre") return {std::pow(10, exponent + 3), {{"mm", 1}}};
  if (name == "gram") return {std::pow(10, exponent - 3), {{"kg", 1}}};
  if (name == "radian") return {std::pow(10, exponent) * degrees_in_a_radian, {{"deg", 1}}};
  return {std::pow(10, exponent), {{name, 1}}};
}

std::optional<std::pair<std::string, std::string>> si_words(std::string_view symbol) {
  const std::string text = base::replace_all(base::replace_all(symbol, "µ", "u"), "μ", "u");
  for (const auto& [letters, prefix] : si_prefixes) {
    for (const auto& [own, name] : si_names) {
      if (text == letters + own || base::equal_ignoring_case(text, prefix + name)) return std::pair(prefix, name);
    }
  }
  return std::nullopt;
}

std::string si_symbol(const std::string& prefix, const std::string& name) {
  const auto letters = [](const std::map<std::string, std::string>& table, const std::string& word) {
    const auto found = std::ranges::find(table, word, &std::pair<const std::string, std::string>::second);
    return found != table.end() ? found->first : word;
  };
  return letters(si_prefixes, prefix) + letters(si_names, name);
}

std::optional<Unit> unit_named(std::string_view symbol) {
  if (const auto words = si_words(symbol)) return si_unit(words->first, words->second);
  static const std::map<std::string, std::pair<double, std::string>> others{
      {"mm", {1, "mm"}},
      {"in", {25.4, "mm"}},
      {"inch", {25.4, "mm"}},
      {"\"", {25.4, "mm"}},
      {"foot", {304.8, "mm"}},
      {"ft", {304.8, "mm"}},
      {"micron", {1e-3, "mm"}},
      {"deg", {1, "deg"}},
      {"degree", {1, "deg"}},
      {"degrees", {1, "deg"}},
      {"°", {1, "deg"}},
      {"arcmin", {1. / 60, "deg"}},
      {"arcsec", {1. / 3600, "deg"}},
      {"kg", {1, "kg"}},
      {"t", {1000, "kg"}},
      {"lb", {0.45359237, "kg"}},
      {"um/m", {1e-6 * degrees_in_a_radian, "deg"}},
      {"mm/m", {1e-3 * degrees_in_a_radian, "deg"}}};
  const std::string text = base::replace_all(base::replace_all(symbol, "µ", "u"), "μ", "u");
  const auto other = others.find(base::lower(text));
  if (other == others.end()) return std::nullopt;
  return Unit{other->second.first, {{other->second.second, 1}}};
}

double length_factor(std::string_view symbol) {
  const auto unit = unit_named(symbol);
  if (!unit || unit->name() != "mm")
    throw Error(fmt::format("'{}' is no unit of length, such as um, mm, m or in", base::excerpt(symbol)));
  return unit->factor;
}

std::optional<double> measure_in(const base::Table& table, const base::Table::Row& row, std::string_view column,
                                 bool is_angle, const std::string& unit) {
  const auto number = table.number(row, column);
  if (!number) return std::nullopt;
  const std::string& symbol = number->unit.empty() ? unit : number->unit;
  // A heading such as `lower (mm or degrees)` only repeats the default.
  const bool names_both = symbol.find("mm") != std::string::npos &&
                          (symbol.find("deg") != std::string::npos || symbol.find("°") != std::string::npos);
  if (symbol.empty() || names_both) return number->value;
  const auto known = unit_named(symbol);
  if (!known || known->name() != (is_angle ? "deg" : "mm"))
    table.fail(row, fmt::format("{} is in '{}', which is no unit of {}", column, base::excerpt(symbol),
                                is_angle ? "angle" : "length"));
  return number->value * known->factor;
}

std::optional<double> ratio_in(const base::Table& table, const base::Table::Row& row, std::string_view column) {
  const auto number = table.number(row, column);
  if (number && !number->unit.empty() && number->unit != "-")
    table.fail(row,
               fmt::format("{} is '{}', which is no plain number", column, base::excerpt(table.text(row, column))));
  return number ? std::optional(number->value) : std::nullopt;
}

}  // namespace stepgraph::toolbox::detail
