#include "change/diff/shapes/shape_reader.hpp"

#include "base/limits.hpp"
#include "toolbox/building/facts.hpp"
#include "toolbox/shape/shape.hpp"
#include "toolbox/siting/placements.hpp"

namespace stepgraph::comparing {

Digest ShapeReader::digest_of_records(const Ref& instance) {
  if (!instance) return 0;
  const File& file = instance.file();
  return digests_.try_emplace(&file, *file.model, Texts::are_ignored)
      .first->second.of(file.model->index_of(*instance.instance()));
}

void ShapeReader::add(const ShapeItem& placed, ItemSet& set) { set.add(placed, digest_of_records(placed.item)); }

std::shared_ptr<const ItemSet> ShapeReader::shape_of(const Ref& definition) {
  std::shared_ptr<const ItemSet>& known = shapes_[definition];
  if (known) return known;
  const auto shape = std::make_shared<ItemSet>();
  if (is_ifc(definition)) {
    add_ifc_product(definition, {.scale = ifc_scale(definition.file())}, *shape);
  } else {
    add_step_items(definition, *shape);
  }
  known = shape;
  return known;
}

void ShapeReader::add_step_items(const Ref& definition, ItemSet& shape) {
  const std::vector<PlacedItem> bodies = placed_bodies_of(definition);
  for (const PlacedItem& body : bodies) {
    if (!is_a_copy(body, bodies)) add({body.item, body.scale, body.frame}, shape);
  }
  // Frames only place things, a mapped item has brought in its own items already, and annotations are no shape.
  for (const PlacedItem& other : shape_items_of(definition)) {
    if (other.item.is_any_of({"placement", "mapped_item"}) || is_drawn_annotation(other.item)) continue;
    if (kind_of_body(other.item).empty()) add({other.item, other.scale, other.frame}, shape);
  }
}

void ShapeReader::add_ifc_product(const Ref& product, const ShapeItem& around, ItemSet& shape) {
  const auto add_representations = [&](const Ref& owner, ShapeItem within, std::string_view prefix) {
    for (const Ref& representation : owner["representation"].all("representations")) {
      const std::string purpose = base::lower(representation.text("representationidentifier"));
      // A bounding box follows from the body, and some exports have none.
      if (purpose == "box" && owner["representation"].all("representations").size() > 1) continue;
      within.role = digest_of(std::string(prefix) + (purpose.empty() ? "body" : purpose));
      add_ifc_items(representation, within, 0, shape);
    }
  };
  add_representations(product, around, "");

  for (const Ref& opening : other_ends(relations_of(product).below(Relation::voiding, product))) {
    const std::optional<Placement> own_place = ifc_placement_of(product);
    const std::optional<Placement> place = ifc_placement_of(opening);
    ShapeItem within = around;
    if (own_place && place) {
      within.frame = own_place->inverse() * *place;
    } else {
      add({opening["objectplacement"], around.scale}, shape);
    }
    add_representations(opening, within, "opening ");
  }
}

void ShapeReader::add_ifc_items(const Ref& representation, const ShapeItem& around, int depth, ItemSet& shape) {
  for (const Ref& item : representation.all("items")) {
    base::stop_if_cancelled();
    ShapeItem placed = around;
    placed.item = item;
    const Ref source = item["mappingsource"];
    if (!source) {
      add(placed, shape);
      continue;
    }
    if (depth > base::limits::nesting || ++mapped_items_ > base::limits::drawn_points ||
        shape.items().size() > base::limits::components) {
      throw Error(Error::Kind::limit, place_of(item),
                  fmt::format("the mapped items within #{} multiply past the limit", item.id()));
    }
    placed.frame = around.frame * placement_of(item["mappingtarget"], around.scale.length) *
                   placement_of(source["mappingorigin"], around.scale.length);
    add_ifc_items(source["mappedrepresentation"], placed, depth + 1, shape);
  }
}

}  // namespace stepgraph::comparing
