#include "toolbox/core/edits.hpp"

#include <algorithm>
#include <cmath>

namespace stepgraph::toolbox::detail {

void require(bool holds, const std::string& complaint) {
  if (!holds) throw Error(complaint);
}

void require_finite(std::initializer_list<std::optional<double>> numbers) {
  for (const std::optional<double>& number : numbers) {
    if (number && !std::isfinite(*number)) throw Error("a value is not a finite number");
  }
}

void require_rigid(const Placement& placement) {
  constexpr double tolerance = 1e-6;
  const auto is_close = [](double a, double b) { return std::abs(a - b) < tolerance; };
  const Placement rigid = Placement::at(placement.origin(), placement.z_axis(), placement.x_axis());
  if (!std::ranges::equal(placement.matrix, rigid.matrix, is_close))
    throw Error("a placement must be a rotation and a shift, of finite numbers");
}

void require_text(const std::vector<std::string>& texts) {
  for (const std::string& text : texts) require_utf8(text);
}

Ref add_transformation(const Ref& inner, const Ref& outer, const Ref& origin, const Ref& target) {
  File& file = inner.file();
  const Ref transformation = file.add("item_defined_transformation", {"", "", origin, target});
  return file.add({{"representation_relationship", {"", "", inner, outer}},
                   {"representation_relationship_with_transformation", {transformation}},
                   {"shape_representation_relationship", {}}});
}

Ref application_context(File& file) {
  Ref& context = file.shared["application"];
  if (!context) context = first_of(file.all("application_context"));
  if (!context) context = file.add("application_context", {"mechanical design"});
  return context;
}

Ref shared(File& file, const std::string& entity, const std::vector<Item>& values) {
  Ref& instance = file.shared[entity];
  if (!instance) instance = file.add(entity, values);
  return instance;
}

void add_text(const Ref& definition, const std::vector<Item>& heading, const std::string& name,
              const std::string& text) {
  File& file = definition.file();
  const Item& property_name = heading.at(0);
  const Item& description = heading.at(1);
  const Ref item = file.add("descriptive_representation_item", {name, text});
  const Ref context = shared(file, "representation_context", {"", ""});
  const Ref representation = file.add("representation", {description, Item::list({item}), context});
  const Ref property = file.add("property_definition", {property_name, description, definition});
  file.add("property_definition_representation", {property, representation});
}

Ref text_item(const Ref& property) {
  const Ref representation = first_of(property.users("property_definition_representation"))["used_representation"];
  const Ref item = first_of(representation.all("items"));
  return item.is("descriptive_representation_item") ? item : Ref();
}

}  // namespace stepgraph::toolbox::detail
