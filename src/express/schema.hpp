#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "express/declarations.hpp"

namespace stepgraph::express {

/// Parses the file that declares a schema which another one interfaces, or returns null.
using Finder = std::function<std::unique_ptr<Source>(std::string_view schema_name)>;

/// A set of a Schema's declarations, by their index.
using DeclarationSet = std::vector<bool>;

/// A resolved schema in long form: what it declares, with all that it interfaces, explicitly or not.
/// It never changes, so threads may share it.
class Schema {
 public:
  /// Resolves the schemas named in `roots` into one; where two declare a name, the first keeps it.
  /// With no roots it takes the first source's main schema, or all of its schemas if none stands above the others.
  /// Throws a located Error if a name in the structure cannot be resolved.
  Schema(std::vector<std::unique_ptr<Source>> sources, std::span<const std::string> roots, const Finder& finder);

  /// Of a source that imports from no other.
  explicit Schema(std::unique_ptr<Source> source);

  std::string_view name() const { return name_; }

  /// In the order of their index.
  const std::vector<const Declaration*>& declarations() const { return declarations_; }
  const std::vector<const Entity*>& entities() const { return entities_; }
  const std::vector<const DefinedType*>& types() const { return types_; }

  const Declaration* find(std::string_view lower_name) const;
  const Entity* find_entity(std::string_view lower_name) const { return as<Entity>(find(lower_name)); }
  const DefinedType* find_type(std::string_view lower_name) const { return as<DefinedType>(find(lower_name)); }

  /// Adds to `set` everything that a value of an entity or type is also a value of: supertypes, renamed types, selects.
  void add_generalisations(const Declaration& declaration, DeclarationSet& set) const;

  /// Faults in rules and algorithms, which leave the structure usable.
  const std::vector<Diagnostic>& warnings() const { return warnings_; }

 private:
  void enlist(Declaration& declaration, std::string_view name);
  void enlist_implicit();

  std::vector<std::unique_ptr<Source>> sources_;
  std::string_view name_;
  std::vector<const Declaration*> declarations_;
  std::vector<const Entity*> entities_;
  std::vector<const DefinedType*> types_;
  std::unordered_map<std::string_view, const Declaration*> names_;
  /// By index: the selects that list a declaration, and the types that rename a select.
  std::vector<std::vector<const DefinedType*>> selected_by_;
  std::vector<Diagnostic> warnings_;
};

}  // namespace stepgraph::express
