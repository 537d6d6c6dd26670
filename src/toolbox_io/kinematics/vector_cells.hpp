#pragma once

// Vectors in three cells of a table's row. All three must be given, or none.

#include "base/table.hpp"
#include "stepgraph/toolbox/placement.hpp"

namespace stepgraph::toolbox::listing {

/// Reads the lengths under `x`, `y` and `z`.
std::optional<Vector> point_in(const base::Table& table, const base::Table::Row& row);
/// Reads the numbers under those names after a prefix, such as `axis_`. They must not all be zero.
std::optional<Vector> direction_in(const base::Table& table, const base::Table::Row& row, const std::string& prefix);

}  // namespace stepgraph::toolbox::listing
