// Dimensions and tolerances as a drawing shows them.

#include <map>

#include "base/boundary.hpp"
#include "toolbox/gdt/gdt.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

// Each symbol has a space before it. A modifier without a symbol is shown by its name, in brackets.
std::string modifier_symbols(const std::vector<std::string>& modifiers) {
  static const std::map<std::string, std::string> symbols{
      {"maximum_material_requirement", "Ⓜ"},
      {"least_material_requirement", "Ⓛ"},
      {"regardless_of_feature_size", "Ⓢ"},
      {"free_state", "Ⓕ"},
      {"tangent_plane", "Ⓣ"},
      {"reciprocity_requirement", "Ⓡ"},
      {"common_zone", "CZ"},
      {"statistical_tolerance", "<ST>"},
      {"any_cross_section", "ACS"},
      {"separate_requirement", "SEP REQT"},
      {"translation", "▷"},
  };
  std::string text;
  for (const std::string& modifier : modifiers) {
    const auto symbol = symbols.find(modifier);
    text += symbol != symbols.end() ? " " + symbol->second : " [" + modifier + "]";
  }
  return text;
}

std::string size_symbol(const Dimension& dimension) {
  if (dimension.name == "diameter") return "⌀";
  if (dimension.name == "radius") return "R";
  if (dimension.name == "spherical diameter") return "S⌀";
  if (dimension.name == "spherical radius") return "SR";
  return "";
}

// The text is empty for a number that is not stated.
std::string drawn_number(const std::optional<double>& number, const Dimension& dimension) {
  if (!number) return "";
  return number_text(*number) + (is_angular(dimension) ? "°" : "");
}

std::string drawn_deviation(double deviation, const Dimension& dimension) {
  return (deviation > 0 ? "+" : "") + drawn_number(deviation, dimension);
}

std::string drawn_value(const Dimension& dimension) {
  const bool has_limits = dimension.lower_limit || dimension.upper_limit;
  if (!has_limits) return dimension.value ? drawn_number(dimension.value, dimension) : "?";
  std::string limits =
      drawn_number(dimension.lower_limit, dimension) + ".." + drawn_number(dimension.upper_limit, dimension);
  if (!dimension.value) return limits;
  return drawn_number(dimension.value, dimension) + " " + limits;
}

std::string drawn_deviations(const Dimension& dimension) {
  if (!dimension.lower_deviation || !dimension.upper_deviation) return "";
  const double lower = *dimension.lower_deviation;
  const double upper = *dimension.upper_deviation;
  if (number_text(-lower) == number_text(upper)) return " ±" + drawn_number(upper, dimension);
  return " " + drawn_deviation(upper, dimension) + "/" + drawn_deviation(lower, dimension);
}

std::string characteristic_symbol(const Tolerance& tolerance) {
  const ToleranceType* type = find_tolerance_type(tolerance.type);
  return type != nullptr ? std::string(type->symbol) : tolerance.type;
}

std::string zone_symbol(const std::string& zone) {
  if (zone.starts_with("cylindrical") || zone == "within a circle" || zone == "within a cylinder") return "⌀";
  if (zone == "spherical") return "S⌀";
  return "";
}

std::string drawn_zone(const Tolerance& tolerance) {
  std::string text = zone_symbol(tolerance.zone) + (tolerance.value ? number_text(*tolerance.value) : "?");
  if (tolerance.unit_length) text += "/" + number_text(*tolerance.unit_length);
  if (tolerance.unit_width) text += "×" + number_text(*tolerance.unit_width);
  text += modifier_symbols(tolerance.modifiers);
  if (tolerance.displacement) text += " Ⓤ " + number_text(*tolerance.displacement);
  if (tolerance.projected_length) text += " Ⓟ " + number_text(*tolerance.projected_length);
  if (tolerance.maximum_value) text += " " + number_text(*tolerance.maximum_value) + " MAX";
  return text;
}

}  // namespace

std::string to_string(const Dimension& dimension) {
  return base::guarded([&] {
    std::string text = size_symbol(dimension) + drawn_value(dimension) + drawn_deviations(dimension);
    if (!dimension.fit.empty()) text += " " + dimension.fit;
    return text + modifier_symbols(dimension.modifiers);
  });
}

std::string to_string(const Tolerance& tolerance) {
  return base::guarded([&] {
    std::string text = characteristic_symbol(tolerance) + " " + drawn_zone(tolerance);
    for (const DatumReference& datum : tolerance.datums)
      text += " | " + datum.label + modifier_symbols(datum.modifiers);
    return text;
  });
}

}  // namespace stepgraph::toolbox
