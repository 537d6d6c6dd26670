#pragma once

// How listings and exports spell points and placements.

#include <array>
#include <optional>
#include <string>

#include "stepgraph/toolbox/placement.hpp"

namespace stepgraph::toolbox::listing {

/// JSON has a point as an array of three numbers, and a placement as an array of sixteen.
std::array<double, 3> coordinates_of(const Vector& point);
std::optional<std::array<double, 3>> coordinates_of(const std::optional<Vector>& point);
std::optional<std::array<double, 16>> matrix_of(const std::optional<Placement>& placement);

/// These round to nine decimals, which hides the noise of a rotation.
std::string coordinate_text(double coordinate);
std::string point_text(const Vector& point, std::string_view separator = ", ");

/// Spells a share from 0 to 1.
std::string percent_text(double share);

}  // namespace stepgraph::toolbox::listing
