#pragma once

// The passes that turn parsed sources into a Schema, in the order in which they run. Private to this layer.

#include "express/schema.hpp"

namespace stepgraph::express {

using Sources = std::vector<std::unique_ptr<Source>>;

/// Finds what `roots` interface, adding to `sources`, and enters it in each schema's scope. Returns every schema used.
std::vector<SchemaBlock*> resolve_interfaces(Sources& sources, std::span<SchemaBlock* const> roots,
                                             const Finder& finder);

/// Binds the names of entities and types that a declaration's structure mentions.
void resolve_types(Declaration& declaration);

/// Computes lineages, and binds the attributes that redeclarations, inverses and uniqueness rules name.
void resolve_inheritance(std::span<Declaration* const> declarations);

/// Gives selects and enumerations their full lists, and entities their subtypes and constraints.
/// Only declarations that are in the schema contribute.
void resolve_extensions(std::span<Declaration* const> declarations);

/// Binds the identifiers in expressions and statements. Those that nothing declares become warnings.
void bind_names(std::span<Declaration* const> declarations, std::vector<Diagnostic>& warnings);

/// Resolution edits the declarations that it reaches through the tree's read-only links.
template <class T>
T& editable(const T& declaration) {
  return const_cast<T&>(declaration);
}

}  // namespace stepgraph::express
