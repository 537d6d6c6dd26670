#include "toolbox/building/measure_kinds.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/numbers.hpp"
#include "toolbox/core/vectors.hpp"

namespace stepgraph::toolbox::detail {
namespace {

struct SiName {
  std::string_view symbol;
  /// This is what a Unit calls it among its powers.
  std::string_view base;
  Dimensions dimensions;
  /// So many of `base` make one of `symbol`.
  double size = 1;
};

const std::array<SiName, 28> si_name_table{{
    {"m", "mm", {1}, 1000},
    {"kg", "kg", {0, 1}},
    {"rad", "deg", {}, degrees_in_a_radian},
    {"sr", "steradian", {}},
    {"s", "second", {0, 0, 1}},
    {"A", "ampere", {0, 0, 0, 1}},
    {"K", "kelvin", {0, 0, 0, 0, 1}},
    {"K", "degree_celsius", {0, 0, 0, 0, 1}},
    {"mol", "mole", {0, 0, 0, 0, 0, 1}},
    {"cd", "candela", {0, 0, 0, 0, 0, 0, 1}},
    {"lm", "lumen", {0, 0, 0, 0, 0, 0, 1}},
    {"lx", "lux", {-2, 0, 0, 0, 0, 0, 1}},
    {"Hz", "hertz", {0, 0, -1}},
    {"Bq", "becquerel", {0, 0, -1}},
    {"N", "newton", {1, 1, -2}},
    {"Pa", "pascal", {-1, 1, -2}},
    {"J", "joule", {2, 1, -2}},
    {"W", "watt", {2, 1, -3}},
    {"C", "coulomb", {0, 0, 1, 1}},
    {"V", "volt", {2, 1, -3, -1}},
    {"F", "farad", {-2, -1, 4, 2}},
    {"Ohm", "ohm", {2, 1, -3, -2}},
    {"S", "siemens", {-2, -1, 3, 2}},
    {"Wb", "weber", {2, 1, -2, -1}},
    {"T", "tesla", {0, 1, -2, -1}},
    {"H", "henry", {2, 1, -2, -2}},
    {"Gy", "gray", {2, 0, -2}},
    {"Sv", "sievert", {2, 0, -2}},
}};

struct MeasureRow {
  /// The type is `ifc`, this, and `measure`.
  std::string_view stem;
  std::string_view symbol;
  /// The unit's type has the same stem, unless this is given.
  std::string_view unit_stem = {};
};

// Levels in decibels, pH and money are in no SI unit, and so have no row.
constexpr std::array<MeasureRow, 78> measure_rows{{
    {"absorbeddose", "Gy"},
    {"acceleration", "m s^-2"},
    {"amountofsubstance", "mol"},
    {"angularvelocity", "rad s^-1"},
    {"area", "m^2"},
    {"areadensity", "kg m^-2"},
    {"curvature", "rad m^-1"},
    {"doseequivalent", "Sv"},
    {"dynamicviscosity", "Pa s"},
    {"electriccapacitance", "F"},
    {"electriccharge", "C"},
    {"electricconductance", "S"},
    {"electriccurrent", "A"},
    {"electricresistance", "Ohm"},
    {"electricvoltage", "V"},
    {"energy", "J"},
    {"force", "N"},
    {"frequency", "Hz"},
    {"heatfluxdensity", "W m^-2"},
    {"heatingvalue", "J kg^-1"},
    {"illuminance", "lx"},
    {"inductance", "H"},
    {"integercountrate", "s^-1"},
    {"ionconcentration", "kg m^-3"},
    {"isothermalmoisturecapacity", "m^3 kg^-1"},
    {"kinematicviscosity", "m^2 s^-1"},
    {"length", "m"},
    {"linearforce", "N m^-1"},
    {"linearmoment", "N"},
    {"linearstiffness", "N m^-1"},
    {"linearvelocity", "m s^-1"},
    {"luminousflux", "lm"},
    {"luminousintensity", "cd"},
    {"luminousintensitydistribution", "cd lm^-1"},
    {"magneticflux", "Wb"},
    {"magneticfluxdensity", "T"},
    {"mass", "kg"},
    {"massdensity", "kg m^-3"},
    {"massflowrate", "kg s^-1"},
    {"massperlength", "kg m^-1"},
    {"modulusofelasticity", "Pa"},
    {"modulusoflinearsubgradereaction", "N m^-2"},
    {"modulusofrotationalsubgradereaction", "N rad^-1"},
    {"modulusofsubgradereaction", "N m^-3"},
    {"moisturediffusivity", "m^3 s^-1"},
    {"molecularweight", "kg mol^-1"},
    {"momentofinertia", "m^4"},
    {"planarforce", "Pa"},
    {"planeangle", "rad"},
    {"power", "W"},
    {"pressure", "Pa"},
    {"radioactivity", "Bq"},
    {"rotationalfrequency", "Hz"},
    {"rotationalmass", "kg m^2"},
    {"rotationalstiffness", "N m rad^-1"},
    {"sectionalareaintegral", "m^5", "sectionareaintegral"},
    {"sectionmodulus", "m^3"},
    {"shearmodulus", "Pa"},
    {"solidangle", "sr"},
    {"soundpower", "W"},
    {"soundpressure", "Pa"},
    {"specificheatcapacity", "J kg^-1 K^-1"},
    {"temperaturegradient", "K m^-1"},
    {"temperaturerateofchange", "K s^-1"},
    {"thermaladmittance", "W m^-2 K^-1"},
    {"thermalconductivity", "W m^-1 K^-1", "thermalconductance"},
    {"thermalexpansioncoefficient", "K^-1"},
    {"thermalresistance", "m^2 K W^-1"},
    {"thermaltransmittance", "W m^-2 K^-1"},
    {"thermodynamictemperature", "K"},
    {"time", "s"},
    {"torque", "N m"},
    {"vaporpermeability", "kg s^-1 m^-1 Pa^-1"},
    {"volume", "m^3"},
    {"volumetricflowrate", "m^3 s^-1"},
    {"warpingconstant", "m^6"},
    {"warpingmoment", "N m^2"},
    {"compoundplaneangle", "rad"},
}};

const SiName* si_name_with_base(std::string_view base) {
  const auto found = std::ranges::find(si_name_table, base, &SiName::base);
  return found != si_name_table.end() ? &*found : nullptr;
}

Unit unit_spelled(std::string_view symbols) {
  Unit unit;
  for (const std::string_view factor : base::split(symbols, ' ')) {
    const std::vector<std::string_view> halves = base::split(factor, '^');
    const double power = halves.size() == 1 ? 1 : base::parse_double(halves.back()).value();
    const SiName& name = *std::ranges::find(si_name_table, halves.front(), &SiName::symbol);
    unit.factor *= std::pow(name.size, power);
    unit.powers[std::string(name.base)] += power;
  }
  return unit;
}

base::StringMap<MeasureKind> kinds_by_type() {
  base::StringMap<MeasureKind> kinds;
  for (const MeasureRow& row : measure_rows) {
    kinds[fmt::format("ifc{}measure", row.stem)] = {
        fmt::format("{}unit", row.unit_stem.empty() ? row.stem : row.unit_stem), std::string(row.symbol),
        unit_spelled(row.symbol)};
  }
  return kinds;
}

}  // namespace

const MeasureKind* measure_kind_of(const express::DefinedType* type) {
  static const base::StringMap<MeasureKind> kinds = kinds_by_type();
  for (; type != nullptr; type = type->renamed()) {
    if (const auto found = kinds.find(type->name); found != kinds.end()) return &found->second;
  }
  return nullptr;
}

std::optional<Dimensions> dimensions_of(const Unit& unit) {
  Dimensions sum{};
  for (const auto& [base, power] : unit.powers) {
    const SiName* name = si_name_with_base(base);
    if (name == nullptr) return std::nullopt;
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += name->dimensions[i] * power;
  }
  return sum;
}

double si_factor_of(const Unit& unit) {
  double factor = unit.factor;
  for (const auto& [base, power] : unit.powers) {
    if (const SiName* name = si_name_with_base(base)) factor /= std::pow(name->size, power);
  }
  return factor;
}

std::string si_symbol_of(const Unit& unit) {
  Unit spelled;
  for (const auto& [base, power] : unit.powers) {
    const SiName* name = si_name_with_base(base);
    spelled.powers[name != nullptr ? std::string(name->symbol) : base] += power;
  }
  return spelled.name();
}

}  // namespace stepgraph::toolbox::detail
