#include <set>

#include "base/text.hpp"
#include "rdf/syntax.hpp"
#include "support/queries.hpp"
#include "support/random_model.hpp"
#include "support/results.hpp"

namespace test {
namespace {

using namespace stepgraph;

// With blank nodes spelled out, so that equal axioms have equal text.
std::string spelled(const rdf::Graph& graph, rdf::Graph::Id id) {
  if (!graph.terms().term(id).is_blank()) return rdf::line_syntax(false)->text_of(graph.terms().term(id));
  Lines parts;
  for (const auto& statement : graph.about(id))
    parts.push_back(spelled(graph, statement.predicate) + " " + spelled(graph, statement.object));
  return "[" + base::join(sorted(parts), "; ") + "]";
}

std::set<std::string> axioms_from(const std::string& command) {
  const rdf::Graph graph = graph_of(shell(command).out, "urn:x");
  std::set<std::string> axioms;
  for (const auto& [s, p, o, g] : graph.statements()) {
    if (graph.terms().term(s).is_iri())
      axioms.insert(spelled(graph, s) + " " + spelled(graph, p) + " " + spelled(graph, o));
  }
  return axioms;
}

TEST(Transform, Table1GivesTheTranslatorsAxiomsForAp203) {
  NEEDS_SHARED();
  const std::string ontology = "stepgraph ontology " + quoted(shared("schemas/ap203.exp"));
  const auto by_rules = axioms_from(ontology + " --transform " + quoted(source("mappings/table1")));

  // The table covers the ontology, entities, subtypes and explicit attributes, so the rest is set aside by its subject.
  const Dataset meta = dataset_of({Input::text(shell(ontology + " --meta").out)});
  const Lines entities = rows_of(meta, "SELECT ?e { ?e a meta:EntityType }");
  const Lines attributes = rows_of(meta,
                                   "SELECT (CONCAT(?e, '_has_', ?a) AS ?p) { [] meta:name ?e ; meta:attribute [ a "
                                   "meta:ExplicitAttribute ; meta:name ?a ] }");
  const auto is_among = [](const Lines& names, const std::string& text) {
    return std::ranges::any_of(
        names, [&](const std::string& name) { return text.find("step#" + name + ">") != std::string::npos; });
  };
  auto by_translator = axioms_from(ontology);
  std::erase_if(by_translator, [&](const std::string& axiom) {
    const auto words = base::split(axiom, ' ');
    const std::string subject(words[0]);
    const std::string object = axiom.substr(words[2].data() - axiom.data());
    if (words[1] == "<" + std::string(rdf::rdf_type) + ">")
      return !object.ends_with("#Ontology>") && !is_among(entities, subject) && !is_among(attributes, subject);
    if (words[1].ends_with("#domain>") || words[1].ends_with("#range>")) return !is_among(attributes, subject);
    if (!words[1].ends_with("#subClassOf>") || !is_among(entities, subject)) return true;
    if (object.starts_with('[')) return !is_among(attributes, object);
    return rows_of(meta, "ASK { [] meta:name '" + subject.substr(20, subject.size() - 21) +
                             "' ; meta:subtypeOf/meta:name '" + object.substr(20, object.size() - 21) + "' }")
        .empty();
  });
  ASSERT_EQ(entities.size(), 254U);
  EXPECT_GT(by_rules.size(), 2000U);
  Lines differing;
  std::ranges::set_symmetric_difference(by_rules, by_translator, std::back_inserter(differing));
  EXPECT_THAT(differing, IsEmpty());
}

TEST(Meta, UsesOnlyTheTermsOfItsOntology) {
  with_schema(std::string(kitchen_sink) +
              "ENTITY top ABSTRACT SUPERTYPE OF (ONEOF (a, b)); w : STRING(3) FIXED; INVERSE i : SET OF a FOR t; "
              "UNIQUE u : w; WHERE r : TRUE; END_ENTITY;"
              "ENTITY a SUBTYPE OF (top); t : top; END_ENTITY; ENTITY b SUBTYPE OF (top); END_ENTITY; RULE all FOR "
              "(a); WHERE TRUE; END_RULE;");
  const Dataset both = dataset_of({Input::text(shell("stepgraph ontology schemas/s.exp --meta").out),
                                   Input::file(source("ontologies/express.ttl"))});
  const std::string used =
      "SELECT DISTINCT ?term { { [] a ?term } UNION { [] ?term [] } FILTER STRSTARTS(STR(?term), STR(meta:)) ";
  EXPECT_GT(rows_of(both, used + "}").size(), 35U);
  EXPECT_THAT(rows_of(both, used + "FILTER NOT EXISTS { ?term a [] } }"), IsEmpty());
  EXPECT_THAT(
      rows_of(both, "SELECT ?k ?n { [] meta:name 'coordinates' ; meta:type [ meta:keyword ?k ; meta:upperBound ?n ] }"),
      ElementsAre("list 3"));
}

}  // namespace
}  // namespace test
