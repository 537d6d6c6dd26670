#pragma once

#include <deque>
#include <map>

#include "validate/datum.hpp"

namespace stepgraph::validate {

/// What TYPEOF says of a value.
struct Membership {
  express::DeclarationSet kinds;
  /// INTEGER, LIST and the like.
  std::vector<std::string_view> keywords;
  /// The set of strings, made when a rule first needs it.
  mutable Datum names;

  bool has(const express::Declaration& declaration) const {
    return declaration.in_schema() && kinds[declaration.index];
  }
};

/// Where an entity value has one attribute.
struct Place {
  /// As last redeclared. Null if the value has no such attribute.
  const express::Attribute* attribute = nullptr;
  /// Of an explicit one. Missing where a record is too short, or a made value lacks that part.
  std::optional<std::uint32_t> slot;
};

/// What entity values of the same entities have in common, whether the file has them or a constructor made them.
struct Shape : Membership {
  std::size_t index = 0;
  /// With all supertypes, each before its subtypes.
  std::vector<const express::Entity*> entities;
  /// The partial values that a made one was combined from.
  std::vector<const express::Entity*> parts;
  /// As first declared.
  std::vector<const express::Attribute*> slots;

  /// The declarations of an attribute that no other here redeclares.
  std::vector<const express::Attribute*> versions_of(const express::Attribute& attribute) const;
  Place place_of(const express::Attribute& attribute) const;
  /// Where two entities have the name, `likely` decides if it is one of them.
  Place place_of(std::string_view name, const express::Attribute* likely) const;
};

class Shapes {
 public:
  explicit Shapes(const model::Model& model);

  const Shape& of(const model::Layout& layout) const { return *by_layout_[layout.index]; }
  const Shape& of(const Datum& entity) const {
    return entity.is(Kind::instance) ? of(*entity.instance().layout) : *entity.compound().shape;
  }
  const Shape& of_parts(const std::vector<const express::Entity*>& parts);

  const Membership& membership(const Datum& datum) { return datum.is_entity() ? of(datum) : of_value(datum); }
  const express::DefinedType* type_of(const Datum& datum) const;

 private:
  Shape& add(std::span<const express::Entity* const> entities);
  const Membership& of_value(const Datum& datum);

  const express::Schema& schema_;
  std::deque<Shape> shapes_;
  std::vector<const Shape*> by_layout_;
  std::map<std::vector<const express::Entity*>, const Shape*> by_parts_;
  std::map<std::tuple<Kind, std::uint32_t, bool>, Membership> values_;
};

}  // namespace stepgraph::validate
