#pragma once

// The part of OWL 2's structural specification that schemas are translated into.

#include <string>
#include <vector>

#include "rdf/document.hpp"

namespace stepgraph::rdf {

/// Named as in the functional syntax, and with the same arguments.
enum class Owl : std::uint8_t {
  // Leaves: an IRI, a literal, a cardinality, and a bracketed group.
  Name,
  Literal,
  Count,
  Group,

  Class,
  ObjectProperty,
  DataProperty,
  AnnotationProperty,
  NamedIndividual,

  ObjectInverseOf,
  ObjectPropertyChain,
  ObjectUnionOf,
  ObjectIntersectionOf,
  ObjectOneOf,
  ObjectAllValuesFrom,
  ObjectSomeValuesFrom,
  ObjectMinCardinality,
  ObjectMaxCardinality,
  ObjectExactCardinality,
  DataAllValuesFrom,
  DataSomeValuesFrom,
  DataMinCardinality,
  DataMaxCardinality,
  DataExactCardinality,

  Declaration,
  SubClassOf,
  EquivalentClasses,
  DisjointClasses,
  SubObjectPropertyOf,
  InverseObjectProperties,
  ObjectPropertyDomain,
  ObjectPropertyRange,
  FunctionalObjectProperty,
  TransitiveObjectProperty,
  DataPropertyDomain,
  DataPropertyRange,
  FunctionalDataProperty,
  HasKey,
  ClassAssertion,
  SameIndividual,
  DifferentIndividuals,
  AnnotationAssertion
};

/// An axiom, or any part of one.
struct Construct {
  Construct(std::string iri) : text(std::move(iri)) {}  // NOLINT(google-explicit-constructor): keeps axioms legible
  Construct(Owl which, std::vector<Construct> parts) : kind(which), arguments(std::move(parts)) {}

  static Construct literal(std::string value, std::string_view type = {}) {
    Construct leaf(std::move(value));
    leaf.kind = Owl::Literal;
    leaf.datatype = type;
    return leaf;
  }
  static Construct count(std::int64_t number) {
    Construct leaf(std::to_string(number));
    leaf.kind = Owl::Count;
    return leaf;
  }

  const Construct& operator[](std::size_t i) const { return arguments[i]; }

  Owl kind = Owl::Name;
  std::string text;
  /// A constant, such as `xsd_integer`.
  std::string_view datatype;
  std::vector<Construct> arguments;
};

struct Ontology {
  std::string iri;
  std::vector<std::string> imports;
  std::vector<std::pair<std::string, Construct>> annotations;
  std::vector<Construct> axioms;

  template <class... Parts>
  void add(Owl kind, Parts&&... parts) {
    axioms.emplace_back(kind, std::vector<Construct>{std::forward<Parts>(parts)...});
  }
  void declare(Owl kind, const std::string& name) { add(Owl::Declaration, Construct(kind, {name})); }
};

/// The axioms that follow from these and keep to a profile's grammar.
std::vector<Construct> restrict_to(Profile profile, std::vector<Construct> axioms);

/// The functional syntax has one ontology to a document, so there those after the first add their axioms to it.
void write_ontologies(std::span<const Ontology> ontologies, Document& document);

/// More axioms for the ontology that is being written. `ontology` has no IRI.
void write_axioms(const Ontology& ontology, Document& document);

/// An ontology as RDF, by OWL's mapping to graphs. The nodes point into the ontology and into `arena`.
std::vector<Node> to_nodes(const Ontology& ontology, base::Arena& arena);

}  // namespace stepgraph::rdf
