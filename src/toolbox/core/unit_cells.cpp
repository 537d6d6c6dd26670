// Reads the cells of a table as numbers with units.

#include <fmt/format.h>

#include "base/text.hpp"
#include "toolbox/core/units.hpp"

namespace stepgraph::toolbox::detail {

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
  if (!number) return std::nullopt;
  if (!number->unit.empty() && number->unit != "-")
    table.fail(row,
               fmt::format("{} is '{}', which is no plain number", column, base::excerpt(table.text(row, column))));
  return number->value;
}

}  // namespace stepgraph::toolbox::detail
