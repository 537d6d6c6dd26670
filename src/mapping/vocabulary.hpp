#pragma once

#include <deque>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "mapping/settings.hpp"
#include "rdf/graph.hpp"
#include "schemas/library.hpp"
#include "stepgraph/format.hpp"

namespace stepgraph::mapping {

/// Annotations on what came from a Part 21 file, and on what came from a schema.
inline constexpr std::string_view part21_namespace = "urn:stepgraph:part21#";
inline constexpr std::string_view express_namespace = "urn:stepgraph:express#";
std::string part21_term(std::string_view local);

/// How an aggregate's members hang on it.
enum class Structure : std::uint8_t {
  cells,        // A chain that ends in an empty cell.
  node,         // One node with all the members.
  occurrences,  // The attribute leads to a node for each member. Only for an attribute's own aggregate.
  repeated      // The attribute leads to each member. Likewise.
};

/// The names for one kind of aggregate of one type.
struct Aggregate {
  express::TypeKind kind;
  const express::Type* element;
  std::string name, empty, content, next;
  /// Whether it is ever more than an attribute's own aggregate.
  bool is_inner = false;
};

/// What a mapping calls each part of a schema. Names are local to `space()`, unless they have a prefix of the
/// mapping's, and no two things share one.
class Vocabulary {
 public:
  Vocabulary(schemas::LoadedSchema schema, Settings settings, Profile profile);
  Vocabulary(const Vocabulary&) = delete;

  const schemas::LoadedSchema& loaded() const { return loaded_; }
  const express::Schema& schema() const { return *loaded_.schema; }
  const Settings& settings() const { return settings_; }
  Profile profile() const { return profile_; }

  const std::string& space() const { return space_; }
  std::string iri(std::string_view name) const;
  std::string iri(const express::Declaration& declaration) const { return iri(class_of(declaration)); }
  /// The other way. Nothing if the IRI is in none of its namespaces.
  std::optional<std::string> name_of(std::string_view iri) const;
  /// With a prefix in any case, as a query has it.
  std::string prefixed(std::string_view name) const;
  const rdf::Prefix& prefix() const { return prefixes_.front(); }
  /// Its own, and then the mapping's.
  const std::vector<rdf::Prefix>& prefixes() const { return prefixes_; }
  /// The index of a name's prefix, and the rest of the name.
  std::pair<std::size_t, std::string_view> split(std::string_view name) const;
  std::string ontology_iri() const;
  /// A namespace that belongs to the ontology, such as that of its shapes.
  std::string space_beside(std::string_view part) const;
  /// What sets this apart from the default mapping in OWL 2 DL, each part after `separator`.
  std::string variant(char separator) const;

  /// Of an explicit or inverse attribute.
  const std::string& property(const express::Attribute& attribute) const {
    return properties_.at(&attribute.original());
  }
  /// If a name has the form of one of this entity's properties, in any case: what stands for the attribute in it.
  std::optional<std::string_view> attribute_part(std::string_view name, const express::Entity& entity) const;
  /// For a value that has no attribute, by its place in its record, from 0.
  std::string numbered_property(std::string_view keyword, std::size_t position) const;
  /// The properties x, y and z, if the attribute holds coordinates.
  const std::array<std::string, 3>* axes(const express::Attribute& attribute) const;
  const std::string& scalar_property(Scalar scalar) const {
    return settings_.names.scalars[static_cast<std::size_t>(scalar)];
  }

  /// Of a type's values. Empty for a generic type, which has none.
  std::string class_of(const express::Type& type) const;
  std::string_view class_of(const express::Declaration& declaration) const {
    return settings_.keeps_case ? declaration.spelling : declaration.name;
  }
  /// Of a keyword that the schema may not know.
  std::string class_of_keyword(std::string_view keyword) const;
  /// Null if the class is no entity's.
  const express::Entity* entity_of(std::string_view name) const;

  /// The items of an enumeration or a LOGICAL, as pairs of Part 21's spelling in lower case and the individual.
  std::vector<std::pair<std::string_view, std::string>> items(const express::Type& type) const;
  /// Whether a value of this type is a node that leads to its item.
  bool wraps_items(const express::Type& type) const;
  /// Whether an individual does not tell its type, and so gets a node that does where Part 21 names the type.
  bool is_boxed(const std::string& item) const { return boxed_items_.contains(item); }
  /// For an item whose type is not known, or does not have it.
  static std::string unscoped_item(std::string_view item) { return std::string(unscoped_prefix).append(item); }
  static constexpr std::string_view unscoped_prefix = "enumeration.";
  /// What stands for `$` in a set and `*` in any aggregate, where Part 21 does not allow them.
  static constexpr std::string_view unset_member = "Unset";
  static constexpr std::string_view derived_member = "Derived";
  /// The class that tells a node around one value from a list's only cell, where nothing else does.
  static constexpr std::string_view box_class = "boxed-value";

  const Aggregate& aggregate(const express::Type& type) const {
    return *aggregates_by_type_.at(&express::underlying(type));
  }
  const std::deque<Aggregate>& aggregates() const { return aggregates_; }
  /// The property that a pattern such as `followed_by` gives for an aggregate.
  std::string link_of(const Aggregate& aggregate, const std::string& pattern) const {
    return fill(pattern, {{"aggregate", split(aggregate.name).second}});
  }
  /// LIST OF GENERIC, for a list whose type is not known.
  static const express::Type& any_list();

  Structure structure(express::TypeKind kind, bool is_attribute) const;
  /// The literal that stands for a value of this type, if it is one of the simple types but LOGICAL.
  static std::optional<Scalar> scalar(const express::Type& type);
  /// Whether an attribute's property leads straight to literals.
  bool is_data_property(const express::Attribute& attribute) const;
  std::string_view datatype(Scalar scalar) const;

 private:
  std::string claim(std::string name);
  std::string property_name(std::string_view entity, std::string_view attribute) const;
  Aggregate named_aggregate(express::TypeKind kind, const express::Type& element, std::string_view element_name);
  void add_aggregate(const express::Type& type, bool is_inner);
  void find_shared_items();
  void add_attribute(const express::Attribute& attribute);

  schemas::LoadedSchema loaded_;
  Settings settings_;
  Profile profile_;
  std::string space_;
  std::vector<rdf::Prefix> prefixes_;
  std::unordered_set<std::string> claimed_, boxed_items_;
  std::unordered_map<const express::Attribute*, std::string> properties_;
  std::unordered_map<const express::Attribute*, std::array<std::string, 3>> axes_;
  std::deque<Aggregate> aggregates_;
  std::map<std::pair<express::TypeKind, std::string>, Aggregate*> aggregates_by_element_;
  std::unordered_map<const express::Type*, const Aggregate*> aggregates_by_type_;
};

/// The least and the most members of an aggregate, as far as its bounds are plain numbers.
std::pair<std::int64_t, std::optional<std::int64_t>> sizes_of(const express::Type& aggregate);

/// A type that names a declaration, for the functions that take types.
express::Type type_naming(const express::Declaration& declaration);

}  // namespace stepgraph::mapping
