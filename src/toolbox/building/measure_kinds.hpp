#pragma once

// What IFC's types of measure are measured in.

#include <array>

#include "toolbox/building/readings.hpp"
#include "toolbox/core/units.hpp"

namespace stepgraph::toolbox::detail {

struct MeasureKind {
  /// This is the item by which a project assigns its unit, such as `lengthunit`.
  std::string unit_type;
  /// This is its coherent SI unit, such as `W m^-2 K^-1`.
  std::string symbol;
  /// This is that unit in the toolbox's terms.
  Unit si;
};

/// Returns null for a type that has no unit, such as a ratio or a label.
const MeasureKind* measure_kind_of(const express::DefinedType* type);

/// The powers of metre, kilogram, second, ampere, kelvin, mole and candela.
using Dimensions = std::array<double, 7>;
/// Returns nothing if the unit is not made of SI units.
std::optional<Dimensions> dimensions_of(const Unit& unit);
/// Returns how many of the coherent SI unit of its dimensions make one of it.
double si_factor_of(const Unit& unit);
/// Spells that coherent unit with the symbols that the unit itself is made of.
std::string si_symbol_of(const Unit& unit);

}  // namespace stepgraph::toolbox::detail
