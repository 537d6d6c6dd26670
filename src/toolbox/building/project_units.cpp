#include "toolbox/building/project_units.hpp"

#include <algorithm>

#include "toolbox/core/measures.hpp"

namespace stepgraph::toolbox::detail {
namespace {

bool needs_only_toolbox_units(const Unit& unit) {
  return std::ranges::all_of(unit.powers, [](const auto& power) {
    return power.second == 0 || power.first == "mm" || power.first == "deg" || power.first == "kg";
  });
}

// Takes how many of the coherent SI unit make one of the file's.
Conversion conversion_to(const MeasureKind& kind, double si_factor) {
  if (!needs_only_toolbox_units(kind.si)) return {.si_factor = si_factor, .factor = si_factor, .unit = kind.symbol};
  return {.si_factor = si_factor, .factor = converted(si_factor, kind.si.factor), .unit = kind.si.name()};
}

// Exporters give the size of a degree Fahrenheit both as 1.8 and as 1 / 1.8, so its name decides.
void shift_to_kelvin(const Ref& stated, const Unit& unit, Conversion& conversion) {
  constexpr double zero_celsius = 273.15;
  constexpr double zero_fahrenheit = 459.67;
  if (base::lower(stated.text("name")).find("fahrenheit") != std::string::npos) {
    conversion = {.offset = zero_fahrenheit, .si_factor = 5. / 9, .factor = 5. / 9, .unit = "K"};
    return;
  }
  conversion.offset = -stated.number("conversionoffset").value_or(0);
  if (unit.powers.contains("degree_celsius")) conversion.offset += zero_celsius / conversion.si_factor;
}

Conversion conversion_by_unit(const Ref& stated, const MeasureKind* kind) {
  if (stated.is("ifcmonetaryunit")) {
    const std::string currency = stated.text("currency");
    return {.unit = stated.value("currency").is(model::Kind::enumeration) ? base::upper(currency) : currency};
  }
  const Unit unit = unit_of(stated);
  const std::optional<Dimensions> dimensions = dimensions_of(unit);
  const double si_factor = si_factor_of(unit);
  Conversion conversion{.si_factor = si_factor, .factor = si_factor, .unit = si_symbol_of(unit)};
  if (kind != nullptr && dimensions == dimensions_of(kind->si)) {
    conversion = conversion_to(*kind, si_factor);
  } else if (needs_only_toolbox_units(unit)) {
    conversion.factor = unit.factor;
    conversion.unit = unit.name();
  }
  if (kind != nullptr && dimensions && dimensions != dimensions_of(kind->si)) {
    warn(stated, "comes to {}, which cannot be a {} such as {}; the numbers in it keep the unit that it comes to",
         conversion.unit, kind->unit_type, kind->symbol);
  }
  if (conversion.unit == "K" && !stated.is("ifcderivedunit")) shift_to_kelvin(stated, unit, conversion);
  return conversion;
}

std::optional<double> plain_number_of(const Reading& reading) {
  if (!reading.value.is(model::Kind::list) || !reading.is_of("ifccompoundplaneanglemeasure"))
    return number_of(reading.value);
  // It has degrees, minutes, seconds and millionths of a second.
  constexpr std::array<double, 4> parts_of_a_degree{1, 60, 3600, 3600e6};
  const std::span<const model::Value> parts = reading.value.elements();
  double degrees = 0;
  for (std::size_t i = 0; i < std::min(parts.size(), parts_of_a_degree.size()); ++i) {
    const std::optional<double> part = number_of(parts[i]);
    if (!part) return std::nullopt;
    degrees += *part / parts_of_a_degree[i];
  }
  return degrees;
}

}  // namespace

ProjectUnits::ProjectUnits(File& file) {
  Refs contexts = file.all("ifcproject");
  if (contexts.empty()) contexts = file.all("ifcprojectlibrary");
  for (const Ref& unit : first_of(contexts)["unitsincontext"].all("units")) {
    if (unit.is("ifcmonetaryunit")) {
      currency_ = unit;
    } else {
      assigned_[unit.text("unittype")] = unit;
    }
  }
}

Conversion ProjectUnits::work_out(const Reading& reading, const Ref& holder) const {
  if (reading.is_of("ifccompoundplaneanglemeasure")) return {.si_factor = 1 / degrees_in_a_radian, .unit = "deg"};
  if (reading.is_of("ifcsoundpowerlevelmeasure") || reading.is_of("ifcsoundpressurelevelmeasure"))
    return {.unit = "dB"};
  const MeasureKind* kind = measure_kind_of(reading.type);
  if (reading.unit) return conversion_by_unit(reading.unit, kind);
  if (reading.is_of("ifcmonetarymeasure") && currency_) return conversion_by_unit(currency_, nullptr);
  if (kind == nullptr) return {};
  if (const auto assigned = assigned_.find(kind->unit_type); assigned != assigned_.end())
    return conversion_by_unit(assigned->second, kind);
  note(holder, "has an {}, for which the project states no unit, so all such numbers are taken as {}",
       reading.type->spelling, kind->symbol);
  return conversion_to(*kind, 1);
}

const Conversion& ProjectUnits::conversion_of(const Reading& reading, const Ref& holder) {
  const std::pair key(reading.type, reading.unit.id());
  if (const auto known = conversions_.find(key); known != conversions_.end()) return known->second;
  return conversions_.emplace(key, work_out(reading, holder)).first->second;
}

std::optional<double> ProjectUnits::in_si(const Reading& reading, const Ref& holder) {
  const std::optional<double> number = plain_number_of(reading);
  if (!number) return std::nullopt;
  const Conversion& conversion = conversion_of(reading, holder);
  return (*number + conversion.offset) * conversion.si_factor;
}

std::optional<double> ProjectUnits::in_toolbox_units(const Reading& reading, const Ref& holder) {
  const std::optional<double> number = plain_number_of(reading);
  if (!number) return std::nullopt;
  const Conversion& conversion = conversion_of(reading, holder);
  return converted(*number + conversion.offset, conversion.factor);
}

}  // namespace stepgraph::toolbox::detail
