#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>

#include "base/text.hpp"
#include "rdf/owl.hpp"

namespace stepgraph::rdf {
namespace {

/// A construct's keyword in the functional syntax, and the word that stands for it in RDF.
struct Words {
  std::string_view keyword;
  std::string_view space;
  std::string_view local;
};

// In the order of Owl.
constexpr std::array<Words, 42> words{{{},
                                       {},
                                       {},
                                       {},
                                       {"Class", ns::owl, "Class"},
                                       {"ObjectProperty", ns::owl, "ObjectProperty"},
                                       {"DataProperty", ns::owl, "DatatypeProperty"},
                                       {"AnnotationProperty", ns::owl, "AnnotationProperty"},
                                       {"NamedIndividual", ns::owl, "NamedIndividual"},
                                       {"ObjectInverseOf", ns::owl, "inverseOf"},
                                       {"ObjectPropertyChain", ns::owl, "propertyChainAxiom"},
                                       {"ObjectUnionOf", ns::owl, "unionOf"},
                                       {"ObjectIntersectionOf", ns::owl, "intersectionOf"},
                                       {"ObjectOneOf", ns::owl, "oneOf"},
                                       {"ObjectAllValuesFrom", ns::owl, "allValuesFrom"},
                                       {"ObjectSomeValuesFrom", ns::owl, "someValuesFrom"},
                                       {"ObjectMinCardinality", ns::owl, "minCardinality"},
                                       {"ObjectMaxCardinality", ns::owl, "maxCardinality"},
                                       {"ObjectExactCardinality", ns::owl, "cardinality"},
                                       {"DataAllValuesFrom", ns::owl, "allValuesFrom"},
                                       {"DataSomeValuesFrom", ns::owl, "someValuesFrom"},
                                       {"DataMinCardinality", ns::owl, "minCardinality"},
                                       {"DataMaxCardinality", ns::owl, "maxCardinality"},
                                       {"DataExactCardinality", ns::owl, "cardinality"},
                                       {"Declaration"},
                                       {"SubClassOf", ns::rdfs, "subClassOf"},
                                       {"EquivalentClasses", ns::owl, "equivalentClass"},
                                       {"DisjointClasses", ns::owl, "disjointWith"},
                                       {"SubObjectPropertyOf", ns::rdfs, "subPropertyOf"},
                                       {"InverseObjectProperties", ns::owl, "inverseOf"},
                                       {"ObjectPropertyDomain", ns::rdfs, "domain"},
                                       {"ObjectPropertyRange", ns::rdfs, "range"},
                                       {"FunctionalObjectProperty", ns::owl, "FunctionalProperty"},
                                       {"TransitiveObjectProperty", ns::owl, "TransitiveProperty"},
                                       {"DataPropertyDomain", ns::rdfs, "domain"},
                                       {"DataPropertyRange", ns::rdfs, "range"},
                                       {"FunctionalDataProperty", ns::owl, "FunctionalProperty"},
                                       {"HasKey", ns::owl, "hasKey"},
                                       {"ClassAssertion"},
                                       {"SameIndividual", ns::owl, "sameAs"},
                                       {"DifferentIndividuals", ns::owl, "distinctMembers"},
                                       {"AnnotationAssertion"}}};
static_assert(words.size() == static_cast<std::size_t>(Owl::AnnotationAssertion) + 1);

const Words& words_of(Owl kind) { return words[static_cast<std::size_t>(kind)]; }

std::string functional_text(const Construct& construct, const Syntax& syntax) {
  if (construct.kind == Owl::Name) return syntax.text_of(iri(construct.text));
  if (construct.kind == Owl::Literal) return syntax.text_of(literal(construct.text, construct.datatype));
  if (construct.kind == Owl::Count) return construct.text;
  std::vector<std::string> parts;
  parts.reserve(construct.arguments.size());
  for (const Construct& argument : construct.arguments) parts.push_back(functional_text(argument, syntax));
  return fmt::format("{}({})", words_of(construct.kind).keyword, base::join(parts, " "));
}

void write_functional(std::span<const Ontology> ontologies, Document& document) {
  const auto text = [&](const Construct& construct) { return functional_text(construct, document.syntax()); };
  document.append(text(ontologies.front().iri) + "\n");
  std::vector<std::string> imported;
  for (const Ontology& ontology : ontologies) {
    for (const std::string& import : ontology.imports) {
      if (std::ranges::find(imported, import) != imported.end()) continue;
      document.append(fmt::format("Import({})\n", text(imported.emplace_back(import))));
    }
  }
  for (const Ontology& ontology : ontologies) {
    const bool is_first = &ontology == ontologies.data();
    for (const auto& [property, value] : ontology.annotations) {
      document.append(is_first ? fmt::format("Annotation({} {})\n", text(property), text(value))
                               : text({Owl::AnnotationAssertion, {property, ontology.iri, value}}) + "\n");
    }
    write_axioms(ontology, document);
  }
}

/// "OWL 2 Mapping to RDF Graphs", with all that is said about one IRI gathered in one node.
class GraphMapper {
 public:
  explicit GraphMapper(base::Arena& arena) : arena_(arena) {}

  std::vector<Node> nodes;

  void map(const Ontology& ontology) {
    if (!ontology.iri.empty()) about(ontology.iri).add(rdf_type, {iri(owl_ontology)});
    for (const std::string& import : ontology.imports) about(ontology.iri).add(owl_imports, {iri(import)});
    for (const auto& [property, value] : ontology.annotations) about(ontology.iri).add(property, node(value));
    for (const Construct& axiom : ontology.axioms) map(axiom);
  }

 private:
  std::string_view word(std::string_view space, std::string_view local) {
    std::string_view& kept = words_[{space, local}];
    if (kept.empty()) kept = arena_.copy(fmt::format("{}{}", space, local));
    return kept;
  }
  std::string_view word(Owl kind) { return word(words_of(kind).space, words_of(kind).local); }
  Node typed(std::string_view owl_class) { return Node().add(rdf_type, {iri(word(ns::owl, owl_class))}); }

  Node& about(std::string_view name) {
    const auto [place, is_new] = places_.try_emplace(name, nodes.size());
    if (is_new) nodes.push_back({iri(name)});
    return nodes[place->second];
  }
  Node& about(const Construct& subject) {
    return subject.kind == Owl::Name ? about(std::string_view(subject.text)) : nodes.emplace_back(node(subject));
  }
  Node& about(const std::string& name) { return about(std::string_view(name)); }

  Node list(std::span<const Construct> items) {
    Node result{.is_list = true};
    for (const Construct& item : items) result.items.push_back(node(item));
    return result;
  }

  Node node(const Construct& construct) {
    switch (construct.kind) {
      case Owl::Name: return {iri(construct.text)};
      case Owl::Literal: return {literal(construct.text, construct.datatype)};
      case Owl::Count: return {literal(construct.text, word(ns::xsd, "nonNegativeInteger"))};
      case Owl::ObjectInverseOf: return Node().add(word(construct.kind), node(construct[0]));
      case Owl::ObjectUnionOf:
      case Owl::ObjectIntersectionOf:
      case Owl::ObjectOneOf: return typed("Class").add(word(construct.kind), list(construct.arguments));
      default: break;
    }
    if (construct.arguments.size() == 3) return qualified_cardinality(construct);
    const std::size_t property = construct[0].kind == Owl::Count ? 1 : 0;
    return typed("Restriction")
        .add(word(ns::owl, "onProperty"), node(construct[property]))
        .add(word(construct.kind), node(construct[1 - property]));
  }

  Node qualified_cardinality(const Construct& construct) {
    std::string_view predicate = "qualifiedCardinality";
    if (construct.kind == Owl::ObjectMinCardinality) predicate = "minQualifiedCardinality";
    if (construct.kind == Owl::ObjectMaxCardinality) predicate = "maxQualifiedCardinality";
    return typed("Restriction")
        .add(word(ns::owl, "onProperty"), node(construct[1]))
        .add(word(ns::owl, predicate), node(construct[0]))
        .add(word(ns::owl, "onClass"), node(construct[2]));
  }

  void map(const Construct& axiom) {
    if (axiom.kind == Owl::DisjointClasses && axiom.arguments.size() > 2) {
      nodes.push_back(typed("AllDisjointClasses").add(word(ns::owl, "members"), list(axiom.arguments)));
      return;
    }
    switch (axiom.kind) {
      case Owl::Declaration: about(axiom[0][0]).add(rdf_type, {iri(word(axiom[0].kind))}); break;
      case Owl::ClassAssertion: about(axiom[1]).add(rdf_type, node(axiom[0])); break;
      case Owl::AnnotationAssertion: about(axiom[1]).add(axiom[0].text, node(axiom[2])); break;
      case Owl::DifferentIndividuals:
        nodes.push_back(typed("AllDifferent").add(word(axiom.kind), list(axiom.arguments)));
        break;
      case Owl::FunctionalObjectProperty:
      case Owl::FunctionalDataProperty:
      case Owl::TransitiveObjectProperty: about(axiom[0]).add(rdf_type, {iri(word(axiom.kind))}); break;
      case Owl::HasKey: {
        Node keys = list(axiom[1].arguments);
        for (const Construct& data_property : axiom[2].arguments) keys.items.push_back(node(data_property));
        about(axiom[0]).add(word(axiom.kind), std::move(keys));
        break;
      }
      default:
        if (axiom[0].kind == Owl::ObjectPropertyChain) {
          about(axiom[1]).add(word(axiom[0].kind), list(axiom[0].arguments));
        } else {
          about(axiom[0]).add(word(axiom.kind), node(axiom[1]));
        }
    }
  }

  base::Arena& arena_;
  std::map<std::pair<std::string_view, std::string_view>, std::string_view> words_;
  std::unordered_map<std::string_view, std::size_t> places_;
};

}  // namespace

std::vector<Node> to_nodes(const Ontology& ontology, base::Arena& arena) {
  GraphMapper mapper(arena);
  mapper.map(ontology);
  return std::move(mapper.nodes);
}

void write_axioms(const Ontology& ontology, Document& document) {
  if (document.format() == Format::owl_functional) {
    for (const Construct& axiom : ontology.axioms) document.append(functional_text(axiom, document.syntax()) + "\n");
    return;
  }
  base::Arena arena;
  for (const Node& node : to_nodes(ontology, arena)) document.describe(node);
}

void write_ontologies(std::span<const Ontology> ontologies, Document& document) {
  if (document.format() == Format::owl_functional) return write_functional(ontologies, document);
  for (const Ontology& ontology : ontologies) write_axioms(ontology, document);
}

}  // namespace stepgraph::rdf
