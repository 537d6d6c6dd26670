#include "toolbox/building/objects.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "toolbox/building/facts.hpp"
#include "toolbox/core/notes.hpp"

namespace stepgraph::toolbox::detail {
namespace {

// Where an object has several of these, the first decides its place in the tree.
constexpr std::array tree_relations{Relation::aggregated, Relation::contained, Relation::nested, Relation::adhering};

// Nesting also orders ports, tasks and the segments of an alignment, which are no components.
bool makes_a_tree_member(Relation relation, const Ref& object) {
  return relation != Relation::nested || object.is("ifcelement");
}

std::optional<Relation> tree_relation_of(const Ref& object) {
  const Relations& relations = relations_of(object);
  for (const Relation relation : tree_relations) {
    if (!relations.above(relation, object).empty() && makes_a_tree_member(relation, object)) return relation;
  }
  return std::nullopt;
}

PredefinedType own_predefined_type_of(const Ref& object) {
  PredefinedType own{.item = base::upper(object.text("predefinedtype"))};
  // An entity without the enumeration has only the text.
  if (own.item != "USERDEFINED" && !own.item.empty()) return own;
  for (const std::string_view attribute : {"objecttype", "elementtype", "processtype", "resourcetype"}) {
    if (own.custom.empty()) own.custom = object.text(attribute);
  }
  return own;
}

}  // namespace

std::string kind_of_object(const Ref& object) {
  const model::Layout& layout = *object.instance()->layout;
  const express::Entity* entity = layout.entities.empty() ? nullptr : layout.entities.back();
  return entity != nullptr ? std::string(entity->spelling) : layout.name();
}

std::string label_of_object(const Ref& object) {
  for (const std::string_view attribute :
       {"name", "layersetname", "profilename", "familyname", "identification", "itemreference", "location"}) {
    if (std::string text = object.text(attribute); !text.empty()) return text;
  }
  return fmt::format("{} #{}", kind_of_object(object), object.id());
}

Ref type_of_object(const Ref& object) {
  const std::span<const Tie> ties = relations_of(object).above(Relation::typed, object);
  if (ties.empty()) return {};
  if (std::ranges::count(ties, ties.front().other, &Tie::other) < std::ssize(ties))
    warn(object, "has several types; the first, #{}, is used", ties.front().other.id());
  return ties.front().other;
}

PredefinedType predefined_type_of(const Ref& object) {
  if (const Ref type = type_of_object(object)) {
    PredefinedType inherited = own_predefined_type_of(type);
    if (!inherited.name().empty() && inherited.item != "NOTDEFINED") return inherited;
  }
  return own_predefined_type_of(object);
}

BuildingObject building_object_for(const Ref& object) {
  // Without the enumeration, the text is the name of a type in the exporter's library, and no kind of thing.
  const PredefinedType predefined = predefined_type_of(object);
  return {.kind = kind_of_object(object),
          .global_id = object.text("globalid"),
          .name = object.text("name"),
          .long_name = object.text("longname"),
          .description = object.text("description"),
          .predefined_type = predefined.item.empty() ? "" : predefined.name(),
          .instance = object.id()};
}

std::vector<Tie> tree_members_of(const Ref& object) {
  std::vector<Tie> members;
  for (const Relation relation : tree_relations) {
    for (const Tie& tie : relations_of(object).below(relation, object)) {
      if (tree_relation_of(tie.other) == relation) members.push_back(tie);
    }
  }
  return members;
}

bool is_in_the_tree(const Ref& object) {
  Ref above = object;
  for (std::size_t depth = 0; depth <= base::limits::assembly_depth; ++depth) {
    const std::optional<Relation> relation = tree_relation_of(above);
    if (!relation) return above.is("ifcproject");
    above = relations_of(above).first_above(*relation, above);
  }
  return false;
}

Ref host_of(const Ref& element) {
  const Relations& relations = relations_of(element);
  if (const Ref voided = relations.first_above(Relation::voiding, relations.first_above(Relation::filling, element)))
    return voided;
  if (const Ref nest = relations.first_above(Relation::nested, element)) return nest;
  return relations.first_above(Relation::adhering, element);
}

}  // namespace stepgraph::toolbox::detail
