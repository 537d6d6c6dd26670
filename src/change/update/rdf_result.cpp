#include "change/update/rdf_result.hpp"

#include <algorithm>

#include "io/target.hpp"
#include "rdf/document.hpp"

namespace stepgraph::change {

void write_statements(const Workspace& workspace, const std::vector<rdf::Prefix>& prefixes, Format format,
                      const Destination& destination) {
  if (io::holds_instances(format) || format == Format::owl_functional)
    throw Error(Error::Kind::argument, "the result of updating RDF is written in a syntax of triples, or as Part 21");
  const rdf::Dictionary& terms = workspace.terms;
  rdf::Graph graph;
  for (const auto& [statement, at] : workspace.statements) {
    if (statement.graph != default_graph && format != Format::trig && format != Format::nquads) {
      throw Error(Error::Kind::argument, {workspace.name, at.line, at.column},
                  fmt::format("the graph <{}> would be lost in this syntax; write TriG or N-Quads",
                              terms.term(statement.graph).value));
    }
    graph.add({terms.term(statement.subject), terms.term(statement.predicate), terms.term(statement.object),
               terms.term(statement.graph)});
  }
  graph.finish();
  io::Target target(destination);
  rdf::Document document(format, prefixes, target.output());
  rdf::write_graph(graph, document);
  document.finish();
  if (document.lost_characters())
    throw Error(Error::Kind::argument, "XML cannot hold a control character; Turtle keeps it");
  target.commit();
}

std::vector<UpdatedRecord> changed_statements(std::vector<Statement> before, const Workspace& workspace) {
  const std::unique_ptr<rdf::Syntax> syntax = rdf::turtle_syntax({}, false);
  const auto text_of = [&](const Statement& statement) {
    std::string text;
    for (const TermId id : {statement.subject, statement.predicate, statement.object, statement.graph}) {
      if (id == default_graph) continue;
      const rdf::Term term = workspace.terms.term(id);
      text += (term.is_blank() ? "_:" + std::string(term.value) : syntax->text_of(term)) + " ";
    }
    return text + ".";
  };
  std::ranges::sort(before);
  std::vector<UpdatedRecord> records;
  for (const Statement& statement : before) {
    if (!workspace.statements.contains(statement)) records.push_back({.before = text_of(statement)});
  }
  for (const auto& [statement, at] : workspace.statements) {
    if (!std::ranges::binary_search(before, statement)) records.push_back({.after = text_of(statement)});
  }
  return records;
}

}  // namespace stepgraph::change
