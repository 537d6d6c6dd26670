#pragma once

// The built-in dictionary: the structure of the entities that mechanical CAD exports use, and of all of IFC, with
// no rules. docs/schemas.md describes its tables, and tools/dictionary makes them.

#include <memory>
#include <string_view>
#include <vector>

#include "express/declarations.hpp"
#include "schemas/library.hpp"

namespace stepgraph::schemas {

/// The publications that the dictionary has, whole or in part.
std::vector<const Publication*> dictionary_contents();

/// Whether a schema is the dictionary's and lacks some of its publication's entities. IFC's releases lack none.
bool is_partial(const Entry& entry);

/// The text of the table that has this publication.
std::string_view dictionary_table(const Publication& publication);

/// The STEP protocols for which it has an entity of this name.
std::vector<const Publication*> dictionary_homes_of(std::string_view entity);

/// An inverse or derived attribute of a STEP entity, which the dictionary's declarations lack.
struct UnstoredAttribute {
  std::string_view entity;
  std::string_view name;
  bool is_inverse = false;
};
std::vector<UnstoredAttribute> unstored_attributes_of(const Publication& protocol);

/// A publication's declarations, as if parsed from EXPRESS.
std::unique_ptr<express::Source> dictionary_source(const Publication& publication);

/// Defined by the build.
std::string_view embedded_file(std::string_view name);

}  // namespace stepgraph::schemas
