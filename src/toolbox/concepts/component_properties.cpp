// Gathers a component's properties from the modules that have some.

#include <algorithm>

#include "toolbox/assembly/materials.hpp"
#include "toolbox/assembly/pieces.hpp"
#include "toolbox/assembly/properties.hpp"
#include "toolbox/assembly/usages.hpp"
#include "toolbox/building/object_properties.hpp"
#include "toolbox/forms/forms.hpp"
#include "toolbox/kinematics/kinematics.hpp"
#include "toolbox/shape/shape.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

struct ProductProperties {
  std::vector<Property> stated;
  std::vector<Property> by_extensions;
};

// Takes a definition or a usage. The name of its material is no property, as the component has that itself.
void add_properties_of(const Ref& subject, const char* owner, std::vector<Property>& properties) {
  const std::vector<StatedValue> values = values_on(holders_of(subject));
  const Ref material = material_item_among(values);
  for (const StatedValue& stated : values) {
    if (stated.item == material || is_kinematic(stated.property)) continue;
    std::optional<Property> property = property_of(stated);
    if (!property) continue;
    property->owner = owner;
    properties.push_back(std::move(*property));
  }
}

// GD&T hangs its own geometry, texts and checks on features.
bool belongs_to_pmi(const StatedValue& stated) {
  const std::string heading = stated.heading();
  return stated.representation.is("shape_representation") || heading.starts_with("pmi ") || heading == "semantic text";
}

std::pair<const char*, Ref> owner_of(const Piece& piece) {
  const Ref item = piece.items.size() == 1 ? piece.items.front() : Ref();
  if (!kind_of_body(item).empty()) return {"body", item};
  if (is_face(item)) return {"face", item};
  return {"feature", piece.holder};
}

void add_properties_of(const Piece& piece, std::vector<Property>& properties) {
  const std::vector<StatedValue> values = values_on({piece.holder});
  const Ref material = material_item_among(values);
  const auto [owner, instance] = owner_of(piece);
  for (const StatedValue& stated : values) {
    std::optional<Property> property = belongs_to_pmi(stated) ? std::nullopt : property_of(stated);
    // The text of a label on a feature has no name.
    if (!property || property->name.empty()) continue;
    if (stated.item == material) {
      property->name = "material name";
      property->value = material_named_by(material);
    }
    property->owner = owner;
    property->owner_instance = instance.id();
    properties.push_back(std::move(*property));
  }
}

ProductProperties product_properties_of(const TreeLink& link) {
  ProductProperties all{.by_extensions = extension_properties_of(link.content)};
  add_properties_of(link.content, "product", all.stated);
  if (link.definition != link.content) add_properties_of(link.definition, "product", all.stated);
  for (const Piece& piece : pieces_of(link.content)) add_properties_of(piece, all.stated);
  add_properties_of(raw_material_of(link.content), "material", all.stated);
  return all;
}

std::vector<Property> ifc_properties_of(const Ref& object) {
  std::vector<Property> all = building_properties_of(object);
  std::ranges::move(extension_properties_of(object), std::back_inserter(all));
  return all;
}

}  // namespace

std::vector<Property> Component::properties() const {
  return base::guarded([&] {
    const Node& node = Tree::node(*this);
    if (is_ifc(node.link->content)) return ifc_properties_of(node.link->content);
    const auto of_product = node.tree->remembered<ProductProperties>(node.link->definition,
                                                                     [&] { return product_properties_of(*node.link); });
    std::vector<Property> all = of_product->stated;
    for (const Ref& usage : usages_of(node)) add_properties_of(usage, "occurrence", all);
    std::ranges::copy(of_product->by_extensions, std::back_inserter(all));
    return all;
  });
}

}  // namespace stepgraph::toolbox
