#pragma once

// Private to the tbox*.cpp files.

#include <set>

#include "mapping/tbox.hpp"

namespace stepgraph::mapping {

class TBoxBuilder {
 public:
  explicit TBoxBuilder(const Vocabulary& vocabulary) : vocabulary_(vocabulary), settings_(vocabulary.settings()) {}
  rdf::Ontology build();

 private:
  using Construct = rdf::Construct;
  using Owl = rdf::Owl;

  // tbox.cpp
  std::string iri(std::string_view local) const { return vocabulary_.iri(local); }
  std::string iri(const express::Declaration& declaration) const { return vocabulary_.iri(declaration); }
  /// Once for each name, however often it is asked. Returns the IRI.
  std::string declare(Owl kind, std::string_view local);
  void subclass(Construct sub, Construct super) { ontology_.add(Owl::SubClassOf, std::move(sub), std::move(super)); }
  /// Does nothing if the mapping has no such superclass.
  void put_below(const std::string& sub, const std::string& superclass);
  void label(const std::string& subject, std::string_view text);
  void annotate(const std::string& subject, std::string_view property, std::string_view text,
                std::string_view datatype = {});
  void add_class(const express::Declaration& declaration, const std::vector<express::DomainRule>& where);
  void add_annotation_properties();
  void add_rule(const express::Algorithm& rule);
  /// A union or intersection, or the only class.
  template <class Declarations>
  Construct combined(Owl kind, const Declarations& declarations) const {
    std::vector<Construct> classes;
    classes.reserve(declarations.size());
    for (const express::Declaration* declaration : declarations) classes.emplace_back(iri(*declaration));
    return combined(kind, std::move(classes));
  }
  static Construct combined(Owl kind, std::vector<Construct>&& classes);
  static Construct cardinality(Owl kind, std::int64_t count, const std::string& property);

  // tbox_types.cpp
  void add_simple_types();
  void add_aggregate(const Aggregate& aggregate);
  void add_links(const Aggregate& aggregate, const std::string& name, const std::string& empty, bool has_own_content);
  /// What the bounds of a list demand of its first cell.
  std::vector<Construct> bounds_of(const express::Type& list) const;
  void add_logical_wrapper();
  void add_defined_type(const express::DefinedType& type);
  void add_items(const express::Type& type);

  // tbox_entities.cpp
  void add_entity(const express::Entity& entity);
  void add_explicit_attribute(const express::Attribute& attribute);
  void add_restrictions(const express::Attribute& attribute);
  /// They are qualified by the class `range`, unless that is empty.
  void add_cardinalities(const express::Attribute& attribute, bool is_data, const std::string& range,
                         std::int64_t least, std::optional<std::int64_t> most);
  void add_inverse_attribute(const express::Attribute& attribute);
  void add_key(const express::Entity& entity, const express::UniqueRule& rule);
  void add_subtype_constraints(const express::Entity& entity);
  void add_conjunctions(const express::SupertypeExpression& expression,
                        const std::vector<const express::Entity*>& mentioned);
  std::optional<Construct> class_of(const express::SupertypeExpression& expression) const;
  /// The class or datatype of the objects of an attribute's property, or nothing if there is none to name.
  std::string range_of(const express::Attribute& attribute) const;
  std::string datatype_of(const express::Type& type) const;

  const Vocabulary& vocabulary_;
  const Settings& settings_;
  rdf::Ontology ontology_;
  std::set<std::pair<Owl, std::string>> declared_;
};

}  // namespace stepgraph::mapping
