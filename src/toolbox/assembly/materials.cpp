#include "toolbox/assembly/materials.hpp"

#include <algorithm>

#include "toolbox/assembly/pieces.hpp"
#include "toolbox/assembly/properties.hpp"
#include "toolbox/assembly/tree.hpp"
#include "toolbox/assembly/usages.hpp"
#include "toolbox/building/object_materials.hpp"

namespace stepgraph::toolbox::detail {
namespace {

// A density of zero is how exporters say that they have none.
std::optional<double> density_in(const StatedValue& stated) {
  const std::optional<Property> property = property_of(stated);
  if (!property || property->unit != density_unit || std::get<double>(property->value) <= 0) return std::nullopt;
  return std::get<double>(property->value);
}

// A material's own density comes before a user's attribute of that name.
std::optional<double> density_among(const std::vector<StatedValue>& values) {
  std::optional<double> attribute;
  for (const StatedValue& stated : values) {
    if (!stated.item.slot("unit_component")) continue;
    if (stated.is_about_material()) {
      if (const std::optional<double> density = density_in(stated)) return density;
    } else if (!attribute && base::lower(name_of_value(stated)).find("density") != std::string::npos) {
      attribute = density_in(stated);
    }
  }
  return attribute;
}

// CAD systems that do not follow the recommended practice export the material as one of the user's attributes.
std::string material_attribute_among(const std::vector<StatedValue>& values) {
  static const std::set<std::string> names{"material", "material name", "ptc material name", "ptc master material"};
  for (const StatedValue& stated : values) {
    if (!stated.item.is("descriptive_representation_item")) continue;
    if (names.contains(base::replace_all(base::lower(name_of_value(stated)), "_", " ")))
      return std::string(base::trim(stated.item.text("description")));
  }
  return {};
}

Material designated_material(const Ref& designation) {
  std::vector<StatedValue> values;
  for (const Ref& characterization : designation.users("material_designation_characterization", "designation"))
    add_values_in(characterization["property"], values);
  return {designation.text("name"), density_among(values)};
}

Material stock_material(const Ref& stock) {
  const std::vector<StatedValue> values = values_on(holders_of(stock));
  const Ref item = material_item_among(values);
  return {item ? material_named_by(item) : product_name_of(stock), density_among(values)};
}

// The density of another material is not taken.
void complete(Material& material, const Material& more) {
  if (material.name.empty()) material.name = more.name;
  if (!material.density && (more.name.empty() || more.name == material.name)) material.density = more.density;
}

// Takes a definition, a usage or the holder of a piece.
Material material_stated_of(const Ref& subject) {
  const Refs holders = holders_of(subject);
  const std::vector<StatedValue> values = values_on(holders);
  Material material{material_named_by(material_item_among(values)), density_among(values)};
  for (const Ref& holder : holders) {
    for (const Ref& designation : holder.users("material_designation"))
      complete(material, designated_material(designation));
  }
  if (const Ref stock = raw_material_of(subject)) complete(material, stock_material(stock));
  if (material.name.empty()) material.name = material_attribute_among(values);
  return material;
}

void add_name(const std::string& name, std::vector<std::string>& names) {
  if (!name.empty() && std::ranges::count(names, name) == 0) names.push_back(name);
}

Materials step_materials_of(const TreeLink& link) {
  Materials materials{.whole = material_stated_of(link.content)};
  if (link.definition != link.content) complete(materials.whole, material_stated_of(link.definition));
  add_name(materials.whole.name, materials.names);
  for (const Piece& piece : pieces_of(link.content)) {
    const Material material = material_stated_of(piece.holder);
    if (material.name.empty() && !material.density) continue;
    add_name(material.name, materials.names);
    // An aspect that names no geometry can only mean the whole.
    if (piece.items.empty()) complete(materials.whole, material);
    for (const Ref& item : piece.items) complete(materials.by_body[item], material);
  }
  return materials;
}

// Only an element of one material has a density.
Materials ifc_materials_of(const Ref& object) {
  Materials materials;
  const std::vector<StatedMaterialPart> parts = stated_material_parts_of(object);
  for (const StatedMaterialPart& part : parts) add_name(part.material.text("name"), materials.names);
  const Ref first = parts.empty() ? Ref() : parts.front().material;
  if (first && std::ranges::count(parts, first, &StatedMaterialPart::material) == std::ssize(parts))
    materials.whole.density = density_of_material(first);
  return materials;
}

}  // namespace

Material Materials::of_body(const Ref& body) const {
  const auto own = by_body.find(body);
  Material material = own != by_body.end() ? own->second : Material();
  complete(material, whole);
  return material;
}

Ref raw_material_of(const Ref& definition) {
  const Refs options = definition.users("make_from_usage_option", "relating_product_definition");
  const auto best =
      std::ranges::min_element(options, {}, [](const Ref& option) { return option.number("ranking").value_or(1); });
  return best != options.end() ? (*best)["related_product_definition"] : Ref();
}

std::shared_ptr<const Materials> product_materials_of(const Node& node) {
  const TreeLink& link = *node.link;
  return node.tree->remembered<Materials>(
      link.definition, [&] { return is_ifc(link.content) ? ifc_materials_of(link.content) : step_materials_of(link); });
}

std::shared_ptr<const Materials> materials_of(const Node& node) {
  if (is_ifc(node.link->content)) return product_materials_of(node);
  for (const Ref& usage : usages_of(node)) {
    const Material own = material_stated_of(usage);
    if (!own.name.empty()) return std::make_shared<Materials>(Materials{.whole = own, .names = {own.name}});
  }
  return product_materials_of(node);
}

}  // namespace stepgraph::toolbox::detail
