#include "design/design.hpp"

#include <algorithm>

namespace stepgraph::design {
namespace {

const std::string to_child =
    "^step:product_definition_formation_has_of_product/^step:product_definition_has_formation"
    "/^step:product_definition_relationship_has_relating_product_definition"
    "/step:product_definition_relationship_has_related_product_definition"
    "/step:product_definition_has_formation/step:product_definition_formation_has_of_product";

std::string_view meaning_of(std::string_view rule) {
  static const std::map<std::string_view, std::string_view> meanings{
      {"cax-dw", "one thing is of two disjoint classes"},
      {"cax-adc", "one thing is of two disjoint classes"},
      {"cls-com", "one thing is of a class and of its complement"},
      {"cls-nothing2", "something is of a class that can have no members"},
      {"prp-irp", "something is related to itself, which its property forbids"},
      {"prp-asyp", "two things are related both ways, which their property forbids"},
      {"dt-diff", "there are two values where only one may be"},
      {"dt-not-type", "a value is not of its datatype"},
      {"prp-pdw", "two things are related by disjoint properties"},
      {"prp-adp", "two things are related by disjoint properties"}};
  if (meanings.contains(rule)) return meanings.at(rule);
  return rule.starts_with("eq-diff")   ? "two things that differ are made the same"
         : rule.starts_with("prp-npa") ? "a fact is both stated and denied"
                                       : "there is a value where none may be";
}

Finding finding(Severity severity, const char* kind, std::string_view rule, std::string message) {
  return {{}, 0, severity, kind, std::string(rule), std::move(message)};
}

}  // namespace

bool is_design(const Loaded& loaded) {
  const auto* graph = std::get_if<LoadedGraph>(&loaded);
  return graph != nullptr && mapping::origins_of(*graph->graph).empty();
}

std::vector<Finding> inconsistencies(const Knowledge& knowledge) {
  constexpr std::size_t most = 1000;
  std::vector<Finding> findings;
  const std::vector<reason::Contradiction>& all = knowledge.reasoner().contradictions();
  for (const reason::Contradiction& one : std::span(all).first(std::min(all.size(), most))) {
    findings.push_back(
        finding(Severity::error, "inconsistency", one.rule,
                fmt::format("{}:\n{}", meaning_of(one.rule), base::trim(knowledge.derivation_of(one.premises)))));
  }
  if (all.size() > most)
    findings.push_back(finding(Severity::error, "inconsistency", "inconsistency",
                               fmt::format("{} more are not listed", all.size() - most)));
  return findings;
}

std::vector<Finding> mismatches(Knowledge& knowledge) {
  std::vector<Finding> findings;
  for (const store::TermId matched : knowledge.reasoner().matched_by_rules()) {
    const auto aliases = knowledge.reasoner().facts().aliases(matched);
    if (aliases.size() <= 2) continue;
    constexpr std::size_t shown = 6;
    std::vector<std::string> names;
    for (const store::TermId alias : aliases.first(std::min(aliases.size(), shown)))
      names.push_back(knowledge.name_of(alias));
    findings.push_back(
        finding(Severity::warning, "match", "ambiguous-match",
                fmt::format("the match is ambiguous: a rule makes {} things the same, {}{}", aliases.size(),
                            base::join(names, ", "), aliases.size() > shown ? " and more" : "")));
  }
  if (!knowledge.has_models()) return findings;
  for (const auto& row : knowledge.rows_of("SELECT DISTINCT ?name { ?a a cpm:Artifact OPTIONAL { ?a cpm:hasName ?own } "
                                           "BIND(COALESCE(?own, ?a) AS ?name) "
                                           "FILTER NOT EXISTS { ?a a step:product } FILTER NOT EXISTS { ?a owl:sameAs "
                                           "?b FILTER(?a != ?b) } } ORDER BY ?name"))
    findings.push_back(finding(Severity::warning, "match", "unmatched-artifact",
                               fmt::format("the artifact '{}' matches no product", row[0])));
  return findings;
}

std::vector<Finding> disagreements(Knowledge& knowledge) {
  std::vector<Finding> findings;
  const std::string whole = "?a a step:product ; cpm:hasName ?whole . ";
  for (const auto& row :
       knowledge.rows_of("SELECT DISTINCT ?whole ?part { " + whole +
                         "?a cpm:subArtifacts ?b OPTIONAL { ?b cpm:hasName ?own } BIND(COALESCE(?own, ?b) AS ?part) "
                         "FILTER NOT EXISTS { ?a (" +
                         to_child + ")+ ?b } } ORDER BY ?whole ?part"))
    findings.push_back(
        finding(Severity::error, "disagreement", "missing-component",
                fmt::format("'{}' has the sub-artifact '{}', which its CAD assembly lacks", row[0], row[1])));
  for (const auto& row : knowledge.rows_of(
           "SELECT DISTINCT ?whole ?part { " + whole + "?a " + to_child +
           " ?b . ?b step:product_has_id/step:toString? ?part FILTER isLiteral(?part) "
           "FILTER EXISTS { ?a cpm:subArtifacts [] } FILTER NOT EXISTS { ?a cpm:contains ?b } } ORDER BY ?whole ?part"))
    findings.push_back(
        finding(Severity::warning, "disagreement", "missing-artifact",
                fmt::format("the CAD assembly '{}' holds '{}', which is none of its sub-artifacts", row[0], row[1])));
  return findings;
}

void warn_of_design(Knowledge& knowledge, Diagnostics& diagnostics) {
  base::Log log;
  for (const reason::Contradiction& one : knowledge.reasoner().contradictions())
    log.warning({}, one.rule, "the data is inconsistent, as {} ({}); `stepgraph check` shows why", meaning_of(one.rule),
                one.rule);
  for (const Finding& one : knowledge.matches_by_rule() ? mismatches(knowledge) : std::vector<Finding>())
    log.warning({}, one.rule, "{}", one.message);
  log.flush(diagnostics, knowledge.is_strict());
}

rdf::Graph inferred_graph_of(Knowledge& knowledge) {
  rdf::Graph graph;
  Diagnostics none;
  const Query all =
      Query::text(fmt::format("CONSTRUCT {{ ?s ?p ?o }} {{ GRAPH <{}> {{ ?s ?p ?o }} }}", Knowledge::inferred_graph));
  knowledge.execute(all, {}, none, [&](sparql::Execution& execution, const sparql::Query& parsed, base::Log&) {
    for (const rdf::Prefix& prefix : parsed.prefixes) graph.declare_prefix(prefix.name, prefix.iri);
    execution.run([&](std::span<const rdf::Term> terms) {
      graph.add({terms[0], terms[1], terms[2]});
      return true;
    });
  });
  graph.finish();
  return graph;
}

}  // namespace stepgraph::design
