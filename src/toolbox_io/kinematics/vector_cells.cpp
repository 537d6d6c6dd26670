#include "toolbox_io/kinematics/vector_cells.hpp"

#include <cmath>

#include "toolbox/core/units.hpp"

namespace stepgraph::toolbox::listing {
namespace {

std::optional<Vector> vector_from(const std::string& prefix,
                                  const std::function<std::optional<double>(const std::string&)>& read_cell) {
  const std::optional<double> x = read_cell(prefix + "x");
  const std::optional<double> y = read_cell(prefix + "y");
  const std::optional<double> z = read_cell(prefix + "z");
  if (!x && !y && !z) return std::nullopt;
  if (!x || !y || !z) throw Error(fmt::format("{0}x, {0}y and {0}z must all be given", prefix));
  return Vector{*x, *y, *z};
}

}  // namespace

std::optional<Vector> point_in(const base::Table& table, const base::Table::Row& row) {
  return vector_from("", [&](const std::string& column) { return detail::measure_in(table, row, column, false); });
}

std::optional<Vector> direction_in(const base::Table& table, const base::Table::Row& row, const std::string& prefix) {
  const std::optional<Vector> direction =
      vector_from(prefix, [&](const std::string& column) { return detail::ratio_in(table, row, column); });
  if (direction && !std::isnormal(std::hypot(direction->x, direction->y, direction->z)))
    throw Error(fmt::format("{0}x, {0}y and {0}z give no direction", prefix));
  return direction;
}

}  // namespace stepgraph::toolbox::listing
