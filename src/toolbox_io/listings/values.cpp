#include "toolbox_io/listings/values.hpp"

#include <fmt/core.h>

#include <cmath>

#include "base/text.hpp"

namespace stepgraph::toolbox::listing {

std::array<double, 3> coordinates_of(const Vector& point) { return {point.x, point.y, point.z}; }

std::optional<std::array<double, 3>> coordinates_of(const std::optional<Vector>& point) {
  if (!point) return std::nullopt;
  return coordinates_of(*point);
}

std::optional<std::array<double, 16>> matrix_of(const std::optional<Placement>& placement) {
  if (!placement) return std::nullopt;
  return placement->matrix;
}

// Adding zero turns -0 into 0.
std::string coordinate_text(double coordinate) {
  return fmt::format("{:.12g}", std::round(coordinate * 1e9) / 1e9 + 0.0);
}

std::string point_text(const Vector& point, std::string_view separator) {
  return base::join(std::array{coordinate_text(point.x), coordinate_text(point.y), coordinate_text(point.z)},
                    separator);
}

std::string percent_text(double share) { return fmt::format("{:.1f}%", 100 * share); }

}  // namespace stepgraph::toolbox::listing
