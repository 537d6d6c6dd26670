#pragma once

#include <map>
#include <optional>
#include <string>

#include "base/table.hpp"

namespace stepgraph::toolbox::detail {

/// A unit in millimetres, degrees and kilograms.
struct Unit {
  double factor = 1;
  /// The power of each of those that it has.
  std::map<std::string, double> powers;

  std::string name() const;
};

/// From Part 41's words, such as `milli` and `metre`.
Unit si_unit(const std::string& prefix, const std::string& name);
/// Between `kW` and those words.
std::optional<std::pair<std::string, std::string>> si_words(std::string_view symbol);
std::string si_symbol(const std::string& prefix, const std::string& name);
/// As people write it: `µm`, `in`, `°`, `arcsec`, `kW`.
std::optional<Unit> unit_named(std::string_view symbol);
/// Millimetres in one of it. Throws if it is no length.
double length_factor(std::string_view symbol);

/// A cell in millimetres or degrees. `unit` holds where neither the cell nor its heading has one. Throws for a unit of
/// another kind.
std::optional<double> measure_in(const base::Table& table, const base::Table::Row& row, std::string_view column,
                                 bool is_angle, const std::string& unit = {});
/// A cell that must have no unit.
std::optional<double> ratio_in(const base::Table& table, const base::Table::Row& row, std::string_view column);

}  // namespace stepgraph::toolbox::detail
