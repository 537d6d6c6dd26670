#pragma once

// What extensions say about products, as properties and as the columns of a form.

#include "base/table.hpp"
#include "toolbox/assembly/products.hpp"

namespace stepgraph::toolbox::detail {

/// Returns the values that instances of extensions' entities give a definition, its version or its product.
std::vector<Property> extension_properties_of(const Ref& definition);

/// An extension's entity that refers to a product, a version of one, or a definition.
struct FormEntity {
  struct Column {
    /// The heading is `entity.attribute`, and `entity.attribute_unit` for a measure's unit.
    std::string heading;
    const express::Attribute* attribute;
    bool is_unit_of_measure = false;
  };
  const express::Entity* entity;
  /// This attribute refers to the product, the version or the definition.
  const express::Attribute* subject;
  std::vector<Column> columns;

  /// Returns what the subject attribute would refer to for this definition.
  Ref subject_for(const Ref& definition) const;
  /// Returns the instances of exactly this entity that are about the definition.
  Refs instances_for(const Ref& definition) const;
  /// Returns a text for each column. They are all empty if the instance is nothing.
  std::vector<std::string> cells_of(const Ref& instance) const;
  /// Adds an instance with the row's values, or nothing if it has none. It throws at a cell that does not fit its
  /// attribute, so it belongs in a transaction.
  Ref add(const Ref& definition, const base::Table& table, const base::Table::Row& row) const;
};

/// Throws if an entity needs something that no cell can give.
std::vector<FormEntity> form_entities_of(const File& file);

/// Returns the unit of a measure, or the unit that an attribute names by an instance or by a text.
std::optional<Unit> unit_for(const Ref& instance, const express::Attribute& attribute);

}  // namespace stepgraph::toolbox::detail
