#include "validate/shapes.hpp"

#include <algorithm>

namespace stepgraph::validate {

using express::Attribute;
using express::Entity;

std::vector<const Attribute*> Shape::versions_of(const Attribute& attribute) const {
  std::vector<const Attribute*> versions;
  for (const Entity* entity : entities) {
    for (const Attribute& version : entity->attributes) {
      if (&version.original() != &attribute.original()) continue;
      std::erase_if(versions, [&](const Attribute* earlier) { return entity->is_a(*earlier->owner); });
      versions.push_back(&version);
    }
  }
  return versions;
}

Place Shape::place_of(const Attribute& attribute) const {
  const std::vector<const Attribute*> versions = versions_of(attribute);
  if (versions.empty()) return {};
  const auto derived = std::ranges::find(versions, Attribute::Role::derived, &Attribute::role);
  if (derived != versions.end()) return {*derived};
  const auto slot = std::ranges::find(slots, &attribute.original());
  if (slot == slots.end()) return {versions.back()};
  return {versions.back(), static_cast<std::uint32_t>(slot - slots.begin())};
}

Place Shape::place_of(std::string_view name, const Attribute* likely) const {
  if (likely != nullptr && has(*likely->original().owner)) return place_of(*likely);
  for (const Entity* entity : entities) {
    const auto found = std::ranges::find(entity->attributes, name, &Attribute::name);
    if (found != entity->attributes.end()) return place_of(*found);
  }
  return {};
}

Shapes::Shapes(const model::Model& model) : schema_(model.schema()) {
  for (const model::Layout& layout : model.names.layouts()) {
    Shape& shape = add(layout.entities);
    for (const model::Slot& slot : layout.slots) shape.slots.push_back(slot.attribute);
    by_layout_.push_back(&shape);
  }
}

Shape& Shapes::add(std::span<const Entity* const> entities) {
  Shape& shape = shapes_.emplace_back();
  shape.index = shapes_.size() - 1;
  shape.kinds.resize(schema_.declarations().size());
  for (const Entity* entity : entities) {
    if (entity == nullptr) continue;
    for (const Entity* ancestor : entity->lineage) {
      if (ancestor->in_schema()) schema_.add_generalisations(*ancestor, shape.kinds);
      if (std::ranges::find(shape.entities, ancestor) == shape.entities.end()) shape.entities.push_back(ancestor);
    }
  }
  return shape;
}

const Shape& Shapes::of_parts(const std::vector<const Entity*>& parts) {
  const Shape*& known = by_parts_[parts];
  if (known != nullptr) return *known;
  Shape& shape = add(parts);
  shape.parts = parts;
  for (const Entity* part : parts) std::ranges::copy(part->stored_attributes(), std::back_inserter(shape.slots));
  known = &shape;
  return shape;
}

const express::DefinedType* Shapes::type_of(const Datum& datum) const {
  return datum.type() == 0 ? nullptr : express::as<express::DefinedType>(schema_.declarations()[datum.type() - 1]);
}

const Membership& Shapes::of_value(const Datum& datum) {
  const bool is_boolean = datum.is(Kind::logical) && datum.truth() != Logic::unknown;
  const auto [entry, is_new] = values_.try_emplace({datum.kind(), datum.type(), is_boolean});
  Membership& membership = entry->second;
  if (!is_new) return membership;
  // By Kind. A value also belongs to the types that its own specialises.
  static constexpr std::array keywords{"",
                                       "INTEGER REAL NUMBER",
                                       "REAL NUMBER",
                                       "LOGICAL",
                                       "STRING",
                                       "BINARY",
                                       "",
                                       "",
                                       "",
                                       "",
                                       "ARRAY",
                                       "LIST",
                                       "BAG",
                                       "SET BAG"};
  membership.keywords = base::split(keywords[static_cast<std::size_t>(datum.kind())], ' ');
  if (is_boolean) membership.keywords.emplace_back("BOOLEAN");
  membership.kinds.resize(schema_.declarations().size());
  if (const auto* type = type_of(datum)) schema_.add_generalisations(*type, membership.kinds);
  return membership;
}

}  // namespace stepgraph::validate
