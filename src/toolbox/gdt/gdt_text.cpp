#include <algorithm>

#include "toolbox/gdt/gdt.hpp"

namespace stepgraph::toolbox {

using detail::number_text;

namespace {

std::string symbols_of(const std::vector<std::string>& modifiers) {
  static const std::map<std::string, std::string> symbols{{"maximum_material_requirement", "Ⓜ"},
                                                          {"least_material_requirement", "Ⓛ"},
                                                          {"regardless_of_feature_size", "Ⓢ"},
                                                          {"free_state", "Ⓕ"},
                                                          {"tangent_plane", "Ⓣ"},
                                                          {"reciprocity_requirement", "Ⓡ"},
                                                          {"common_zone", "CZ"},
                                                          {"statistical_tolerance", "<ST>"},
                                                          {"any_cross_section", "ACS"},
                                                          {"separate_requirement", "SEP REQT"},
                                                          {"translation", "▷"}};
  std::string text;
  for (const std::string& modifier : modifiers)
    text += " " + (symbols.contains(modifier) ? symbols.at(modifier) : "[" + modifier + "]");
  return text;
}

std::string with_sign(double number) { return (number > 0 ? "+" : "") + number_text(number); }

}  // namespace

std::string detail::number_text(double number) { return fmt::format("{:.9g}", number + 0.0); }

std::string to_string(const Dimension& dimension) {
  static const std::map<std::string, std::string> signs{
      {"diameter", "⌀"}, {"radius", "R"}, {"spherical diameter", "S⌀"}, {"spherical radius", "SR"}};
  const std::string unit = dimension.type.starts_with("angular") ? "°" : "";
  const auto sign = signs.find(dimension.name);
  std::string text = dimension.value                                  ? number_text(*dimension.value) + unit
                     : dimension.lower_limit || dimension.upper_limit ? ""
                                                                      : "?";
  if (dimension.lower_limit || dimension.upper_limit) {
    const auto limit = [&](const std::optional<double>& one) { return one ? number_text(*one) + unit : ""; };
    text += (text.empty() ? "" : " ") + limit(dimension.lower_limit) + ".." + limit(dimension.upper_limit);
  }
  if (dimension.lower_deviation && dimension.upper_deviation) {
    text +=
        number_text(-*dimension.lower_deviation) == number_text(*dimension.upper_deviation)
            ? " ±" + number_text(*dimension.upper_deviation) + unit
            : " " + with_sign(*dimension.upper_deviation) + unit + "/" + with_sign(*dimension.lower_deviation) + unit;
  }
  if (!dimension.fit.empty()) text += " " + dimension.fit;
  return (sign != signs.end() ? sign->second : "") + text + symbols_of(dimension.modifiers);
}

std::string to_string(const Tolerance& tolerance) {
  const auto types = detail::tolerance_types();
  const auto type = std::ranges::find(types, tolerance.type, &detail::ToleranceType::name);
  const bool is_round = tolerance.zone.starts_with("cylindrical") || tolerance.zone == "within a circle" ||
                        tolerance.zone == "within a cylinder";
  std::string text = fmt::format("{} {}{}", type != types.end() ? type->symbol : tolerance.type,
                                 is_round                        ? "⌀"
                                 : tolerance.zone == "spherical" ? "S⌀"
                                                                 : "",
                                 tolerance.value ? number_text(*tolerance.value) : "?");
  if (tolerance.unit_length) text += "/" + number_text(*tolerance.unit_length);
  if (tolerance.unit_width) text += "×" + number_text(*tolerance.unit_width);
  text += symbols_of(tolerance.modifiers);
  if (tolerance.displacement) text += " Ⓤ " + number_text(*tolerance.displacement);
  if (tolerance.projected_length) text += " Ⓟ " + number_text(*tolerance.projected_length);
  if (tolerance.maximum_value) text += " " + number_text(*tolerance.maximum_value) + " MAX";
  for (const DatumReference& datum : tolerance.datums) text += " | " + datum.label + symbols_of(datum.modifiers);
  return text;
}

}  // namespace stepgraph::toolbox
