#include <algorithm>
#include <set>

#include "toolbox/kinematics/kinematics.hpp"

namespace stepgraph::toolbox::detail {
namespace {

void add_properties(const Ref& owner, std::vector<Property>& properties) {
  for (const Ref& property : owner.users("property_definition", "definition")) {
    if (property.is("product_definition_shape") || is_kinematic(property)) continue;
    for (const Ref& link : property.users("property_definition_representation", "definition")) {
      const Ref representation = link["used_representation"];
      const std::string group = base::lower(property.text("name"));
      const Refs items = representation.all("items");
      for (const Ref& item : items) {
        // The practices name a group in the property and the value in the item. Other exporters name only one.
        const std::string own = item.text("name", "representation_item");
        const bool is_material = group == "material property" && item.slot("description");
        Property found{own.empty() ? property.text("name") : own};
        found.is_validation = group.find("validation") != std::string::npos;
        found.instance = item.id();
        if (const auto number = item.slot("the_value") ? item.number("the_value") : measure_of(item)) {
          found.value = *number;
          found.unit = unit_of(item["unit_component"]).name();
        } else if (item.is("cartesian_point")) {
          found.value = point_of(item, scale_of(representation).length);
          found.unit = "mm";
        } else if (item.slot("the_value") || item.slot("value_component")) {
          const std::string text = item.text(item.slot("the_value") ? "the_value" : "value_component");
          found.value = !item.is("boolean_representation_item") ? text : text == "t" ? "true" : "false";
        } else if (item.slot("description") && !is_material) {
          found.value = item.text("description");
        } else {
          continue;
        }
        properties.push_back(std::move(found));
      }
    }
  }
}

std::optional<Colour> named_colour(const std::string& name) {
  static const std::map<std::string, Colour> colours{
      {"black", {0, 0, 0}},  {"red", {1, 0, 0}},     {"green", {0, 1, 0}}, {"blue", {0, 0, 1}},
      {"yellow", {1, 1, 0}}, {"magenta", {1, 0, 1}}, {"cyan", {0, 1, 1}},  {"white", {1, 1, 1}}};
  const auto found = colours.find(base::lower(name));
  return found != colours.end() ? std::optional(found->second) : std::nullopt;
}

}  // namespace

std::vector<Property> properties_of(const Ref& definition) {
  std::vector<Property> properties;
  add_properties(definition, properties);
  for (const Ref& shape : product_shapes_of(definition)) add_properties(shape, properties);
  return properties;
}

std::string material_of(const Ref& definition) {
  for (const Ref& property : definition.users("property_definition", "definition")) {
    if (!base::equal_ignoring_case(property.text("name"), "material property")) continue;
    for (const Ref& link : property.users("property_definition_representation", "definition")) {
      for (const Ref& item : link["used_representation"].all("items")) {
        if (item.is("descriptive_representation_item"))
          return item.text(item.text("name").empty() ? "description" : "name");
      }
    }
  }
  if (const Ref designation = first_of(definition.users("material_designation"))) return designation.text("name");
  const Ref made_from = first_of(definition.users("make_from_usage_option", "relating_product_definition"));
  if (const Ref stock = product_of(made_from["related_product_definition"]))
    return stock.text(stock.text("name").empty() ? "id" : "name");
  return first_of(definition.users("ifcrelassociatesmaterial"))["relatingmaterial"].text("name");
}

// The first colour beneath a surface style. An overriding style comes before the one that it overrides.
std::optional<Colour> colour_of(const Ref& item) {
  Refs styled = item.users("styled_item", "item");
  std::erase_if(styled, [](const Ref& one) { return one.is("context_dependent_over_riding_styled_item"); });
  std::stable_partition(styled.begin(), styled.end(), [](const Ref& one) { return one.is("over_riding_styled_item"); });
  for (const Ref& one : styled) {
    Refs pending = one.all("styles");
    constexpr std::size_t most_styles = 64;
    for (std::size_t i = 0; i < std::min(pending.size(), most_styles); ++i) {
      const Ref at = pending[i];
      if (at.is("colour_rgb"))
        return Colour{at.number("red").value_or(0), at.number("green").value_or(0), at.number("blue").value_or(0)};
      if (at.is("pre_defined_colour")) return named_colour(at.text("name"));
      if (at.is("curve_style") || at.is("point_style") || at.is("representation")) continue;
      std::ranges::copy(at.targets(), std::back_inserter(pending));
    }
  }
  return std::nullopt;
}

}  // namespace stepgraph::toolbox::detail
