#include "change/update/workspace.hpp"

#include "base/cancellation.hpp"
#include "dataset/prefixes.hpp"

namespace stepgraph::change {

Workspace::Workspace(std::string request_name, const UpdateOptions& update_options, Diagnostics& to_tell)
    : name(std::move(request_name)), options(update_options), diagnostics(to_tell) {}

TermId Workspace::new_blank_node() { return terms.intern(rdf::blank(fmt::format("node{}", ++blank_nodes_))); }

std::vector<Statement> Workspace::statements_of(const rdf::Graph& graph) {
  std::vector<TermId> ids(graph.terms().size());
  for (TermId id = 1; id < ids.size(); ++id) {
    rdf::Term term = graph.terms().term(id);
    const std::string language = base::lower(term.language);
    term.language = language;
    ids[id] = term.is_blank() ? new_blank_node() : terms.intern(term);
  }
  std::vector<Statement> copies;
  copies.reserve(graph.statements().size());
  for (const rdf::Graph::Statement& statement : graph.statements())
    copies.push_back({ids[statement.graph], ids[statement.subject], ids[statement.predicate], ids[statement.object]});
  return copies;
}

std::vector<rdf::Prefix> Workspace::prefixes() {
  std::vector<rdf::Prefix> all = declared_prefixes;
  std::ranges::move(dataset::standard_prefixes(), std::back_inserter(all));
  return all;
}

store::Graph& Workspace::add_to(store::Store& store) const {
  std::vector<store::TermId> ids(terms.size(), store::unbound);
  const auto id_of = [&](TermId id) {
    if (ids[id] == store::unbound) ids[id] = store.intern(terms.term(id));
    return ids[id];
  };
  std::map<TermId, store::GraphSource*> sources;
  const auto add_graph = [&](TermId graph_name) -> store::Graph& {
    auto source = std::make_unique<store::GraphSource>();
    sources[graph_name] = source.get();
    return store.add_source(std::move(source));
  };
  const auto add = [&](const Statement& statement) {
    base::stop_if_cancelled();
    sources.at(statement.graph)->add(id_of(statement.subject), id_of(statement.predicate), id_of(statement.object));
  };
  store::Graph& unnamed = add_graph(default_graph);
  for (const TermId graph_name : named_graphs) {
    store::Graph& graph = add_graph(graph_name);
    graph.name = id_of(graph_name);
    graph.is_default = false;
  }
  for (const auto& [statement, at] : statements) add(statement);
  for (const Statement& statement : context) add(statement);
  return unnamed;
}

void Workspace::run(sparql::Execution& execution, Visit visit) {
  execution.run([&](std::span<const rdf::Term> solution) {
    visit(solution);
    return true;
  });
}

void Workspace::solve(const sparql::Query& query, Visit visit) {
  store::Store store(options.threads);
  add_to(store);
  store.begin_sharing();
  base::Log log(name);
  sparql::Execution execution(query, store, {}, {options.limits.seconds, options.limits.bytes}, log);
  run(execution, visit);
  log.flush(diagnostics, options.strict);
}

void Workspace::insert(const Statement& statement, base::Position at) {
  statements.try_emplace(statement, at);
  if (statement.graph != default_graph) named_graphs.insert(statement.graph);
}

void Workspace::erase(const Statement& statement, base::Position /*at*/) { statements.erase(statement); }

std::vector<Statement> Workspace::statements_in(TermId graph) {
  std::vector<Statement> found;
  for (auto entry = statements.lower_bound({graph}); entry != statements.end() && entry->first.graph == graph; ++entry)
    found.push_back(entry->first);
  return found;
}

void Workspace::clear(TermId graph, base::Position /*at*/) {
  statements.erase(statements.lower_bound({graph}), statements.lower_bound({graph + 1}));
}

}  // namespace stepgraph::change
