#include "change/update/operations.hpp"

#include <algorithm>

#include "change/update/inputs.hpp"
#include "links/places.hpp"

namespace stepgraph::change {
namespace {

using sparql::GraphName;
using sparql::Operation;

/// Fills the templates of one operation in.
class Instantiator {
 public:
  Instantiator(const Operation& operation, Workspace& workspace)
      : operation_(operation), workspace_(workspace), log_(workspace.name) {}

  // All solutions are found before anything changes, and deleting comes before inserting.
  void run() {
    if (operation_.kind == Operation::Kind::data) {
      add_solution({});
    } else {
      warn_of_unknown_columns();
      // Where the graph of WITH is not there, the pattern's default graph is empty.
      const TermId with = operation_.with.empty() ? default_graph : workspace_.graph_named(rdf::iri(operation_.with));
      const bool is_missing = with != default_graph && workspace_.named_graphs.insert(with).second;
      workspace_.solve(operation_.query, [&](std::span<const rdf::Term> solution) { add_solution(solution); });
      if (is_missing) workspace_.named_graphs.erase(with);
    }
    for (const Statement& statement : deleted_) workspace_.erase(statement, operation_.at);
    for (const Statement& statement : inserted_) workspace_.insert(statement, operation_.at);
    log_.flush(workspace_.diagnostics, workspace_.options.strict);
  }

 private:
  void warn_of_unknown_columns() {
    for (const sparql::Query::Mention& mention : operation_.query.mentions) {
      if (!mention.iri.starts_with(row_namespace) ||
          workspace_.terms.find(rdf::iri(mention.iri)) != rdf::Dictionary::none)
        continue;
      log_.warning(mention.at, mention.iri,
                   "no table has the column row:{}; a heading is named in lower case, with _ for a space",
                   mention.iri.substr(row_namespace.size()));
    }
  }

  void add_solution(std::span<const rdf::Term> solution) {
    solution_ = solution;
    template_nodes_.clear();
    for (const sparql::QuadTemplate& quad : operation_.deleted) add(quad, deleted_);
    for (const sparql::QuadTemplate& quad : operation_.inserted) add(quad, inserted_);
  }

  TermId node_for(std::string_view label, base::StringMap<TermId>& nodes) {
    if (const auto known = nodes.find(label); known != nodes.end()) return known->second;
    return nodes[std::string(label)] = workspace_.new_blank_node();
  }

  // It is nothing for a variable without a value.
  rdf::Term term_for(const sparql::Slot& slot) {
    if (slot.constant.is_blank()) return workspace_.terms.term(node_for(slot.constant.value, template_nodes_));
    if (!slot.is_variable()) return slot.constant;
    const std::vector<sparql::Variable>& columns = operation_.query.pattern.variables;
    const auto column = static_cast<std::size_t>(std::ranges::find(columns, slot.variable) - columns.begin());
    if (column == columns.size()) {
      const std::string_view variable = operation_.query.variables[slot.variable];
      if (unbound_variables_.insert(slot.variable).second)
        log_.warning(operation_.at, variable, "the pattern never gives ?{} a value, so its triples are left out",
                     variable);
      return {};
    }
    const rdf::Term& term = solution_[column];
    // BNODE counts its labels afresh for each pattern.
    if (term.is_blank() && workspace_.terms.find(term) == rdf::Dictionary::none)
      return workspace_.terms.term(node_for(term.value, made_nodes_));
    return term;
  }

  void add(const sparql::QuadTemplate& quad, std::vector<Statement>& statements) {
    const rdf::Term graph = term_for(quad.graph);
    const std::array triple{term_for(quad.triple.subject), term_for(quad.triple.predicate),
                            term_for(quad.triple.object)};
    const bool has_graph = quad.graph.is_variable() || quad.graph.constant.is_iri();
    if (std::ranges::count(triple, rdf::Term()) > 0 || (has_graph && graph == rdf::Term())) return;
    if (triple[0].is_literal() || !triple[1].is_iri() || graph.is_literal()) {
      log_.warning(operation_.at, "", "a triple is left out, as a value stands where RDF needs an IRI");
      return;
    }
    rdf::Dictionary& terms = workspace_.terms;
    statements.push_back({has_graph ? workspace_.graph_named(graph) : default_graph, terms.intern(triple[0]),
                          terms.intern(triple[1]), terms.intern(triple[2])});
  }

  const Operation& operation_;
  Workspace& workspace_;
  base::Log log_;
  std::span<const rdf::Term> solution_;
  base::StringMap<TermId> template_nodes_;
  base::StringMap<TermId> made_nodes_;
  std::set<sparql::Variable> unbound_variables_;
  std::vector<Statement> deleted_;
  std::vector<Statement> inserted_;
};

/// Runs an operation on whole graphs. It throws before it changes anything, so a silent one can be passed over.
class GraphManager {
 public:
  GraphManager(const Operation& operation, Workspace& workspace) : operation_(operation), workspace_(workspace) {}

  void load() {
    const links::Place place = links::Places::locate({}, operation_.source.iri);
    if (place.kind != links::Place::Kind::file)
      fail(fmt::format("LOAD reads only local files, and <{}> is none", base::printable(operation_.source.iri)));
    const TermId target = graph_of(operation_.target);
    for (Statement statement : read_statements(Input::file(place.key), workspace_)) {
      if (statement.graph == default_graph) statement.graph = target;
      workspace_.insert(statement, operation_.at);
    }
    if (target != default_graph) workspace_.named_graphs.insert(target);
  }

  void create() {
    const TermId graph = graph_of(operation_.target);
    if (graph == default_graph || !workspace_.named_graphs.insert(graph).second)
      fail(fmt::format("the graph <{}> is there already", operation_.target.iri));
  }

  void clear_or_drop() {
    const GraphName::Kind kind = operation_.target.kind;
    std::vector<TermId> graphs;
    if (kind != GraphName::Kind::named) graphs.push_back(existing_graph(operation_.target));
    if (kind == GraphName::Kind::named || kind == GraphName::Kind::all)
      graphs.insert(graphs.end(), workspace_.named_graphs.begin(), workspace_.named_graphs.end());
    for (const TermId graph : graphs) {
      workspace_.clear(graph, operation_.at);
      if (operation_.kind == Operation::Kind::drop) workspace_.named_graphs.erase(graph);
    }
  }

  void add_move_or_copy() {
    const TermId source = existing_graph(operation_.source);
    const TermId target = graph_of(operation_.target);
    if (source == target) return;
    const std::vector<Statement> statements = workspace_.statements_in(source);
    if (operation_.kind == Operation::Kind::move) {
      workspace_.clear(source, operation_.at);
      workspace_.named_graphs.erase(source);
    }
    if (operation_.kind != Operation::Kind::add) workspace_.clear(target, operation_.at);
    for (const Statement& statement : statements)
      workspace_.insert({target, statement.subject, statement.predicate, statement.object}, operation_.at);
    if (target != default_graph) workspace_.named_graphs.insert(target);
  }

 private:
  [[noreturn]] void fail(const std::string& message) const {
    throw Error({workspace_.name, operation_.at.line, operation_.at.column}, message);
  }

  TermId graph_of(const GraphName& name) {
    return name.kind == GraphName::Kind::graph ? workspace_.graph_named(rdf::iri(name.iri)) : default_graph;
  }

  TermId existing_graph(const GraphName& name) {
    const TermId graph = graph_of(name);
    if (graph != default_graph && !workspace_.named_graphs.contains(graph))
      fail(fmt::format("there is no graph <{}>; SILENT passes over that", name.iri));
    return graph;
  }

  const Operation& operation_;
  Workspace& workspace_;
};

}  // namespace

void run_operation(const Operation& operation, Workspace& workspace) {
  GraphManager graphs(operation, workspace);
  try {
    switch (operation.kind) {
      case Operation::Kind::data:
      case Operation::Kind::modify: return Instantiator(operation, workspace).run();
      case Operation::Kind::load: return graphs.load();
      case Operation::Kind::create: return graphs.create();
      case Operation::Kind::clear:
      case Operation::Kind::drop: return graphs.clear_or_drop();
      case Operation::Kind::add:
      case Operation::Kind::move:
      case Operation::Kind::copy: return graphs.add_move_or_copy();
    }
  } catch (const Error& error) {
    // SILENT is about a graph or a file that is missing, and excuses no change that a model cannot take.
    const Error::Kind kind = error.kind();
    if (!operation.is_silent || kind == Error::Kind::cancelled || kind == Error::Kind::argument) throw;
    workspace.diagnostics.add({Severity::note,
                               {workspace.name, operation.at.line, operation.at.column},
                               "this operation did nothing: " + error.diagnostic().message});
  }
}

}  // namespace stepgraph::change
