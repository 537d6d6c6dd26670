#pragma once

// What extensions say about products, as properties and as the columns of a form.

#include "base/table.hpp"
#include "toolbox/assembly/products.hpp"

namespace stepgraph::toolbox::detail {

std::vector<Property> extension_properties_of(const Ref& definition);

/// An extension's entity that refers to a product, a version of one, or a definition.
struct FormEntity {
  struct Column {
    /// `entity.attribute`, and `entity.attribute_unit` for a measure's unit.
    std::string heading;
    const express::Attribute* attribute;
    bool is_unit_of_measure = false;
  };
  const express::Entity* entity;
  const express::Attribute* subject;
  std::vector<Column> columns;

  Ref subject_for(const Ref& definition) const;
  Refs instances_for(const Ref& definition) const;
  /// One for each column.
  std::vector<std::string> cells_of(const Ref& instance) const;
  /// Nothing if the row's cells are empty. Throws at one that does not fit its attribute.
  Ref add(const Ref& definition, const base::Table& table, const base::Table::Row& row) const;
};

/// Throws if an entity needs something that no cell can give.
std::vector<FormEntity> form_entities_of(const File& file);

/// The unit that an instance has for an attribute, in whichever way.
std::optional<Unit> unit_for(const Ref& instance, const express::Attribute& attribute);

}  // namespace stepgraph::toolbox::detail
