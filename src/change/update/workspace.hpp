#pragma once

// The graphs that the operations of an update read and change.

#include <map>
#include <set>

#include "sparql/execute.hpp"
#include "stepgraph/update.hpp"

namespace stepgraph::change {

using TermId = rdf::Dictionary::Id;
inline constexpr TermId default_graph = rdf::Dictionary::none;

struct Statement {
  TermId graph, subject, predicate, object;

  auto operator<=>(const Statement&) const = default;
};

/// By itself it is an RDF dataset. A model adds its own triples to the default graph.
class Workspace {
 public:
  /// `request_name` is what messages call the update.
  Workspace(std::string request_name, const UpdateOptions& update_options, Diagnostics& to_tell);
  Workspace(const Workspace&) = delete;
  virtual ~Workspace() = default;

  const std::string name;
  const UpdateOptions& options;
  Diagnostics& diagnostics;

  rdf::Dictionary terms;
  /// Each has the place of the operation that inserted it, if one did.
  std::map<Statement, base::Position> statements;
  /// A named graph may exist and be empty.
  std::set<TermId> named_graphs;
  /// Patterns see these in the default graph, and no operation changes them.
  std::vector<Statement> context;
  std::vector<rdf::Prefix> declared_prefixes;

  /// Returns a graph's statements in the terms of this workspace, with blank nodes that no other statement has.
  std::vector<Statement> statements_of(const rdf::Graph& graph);
  TermId new_blank_node();

  /// Returns those that an update may use without declaring them.
  virtual std::vector<rdf::Prefix> prefixes();
  using Visit = base::FunctionRef<void(std::span<const rdf::Term>)>;
  virtual void solve(const sparql::Query& query, Visit visit);
  virtual void insert(const Statement& statement, base::Position at);
  virtual void erase(const Statement& statement, base::Position at);

  /// Returns the graph that a name stands for.
  virtual TermId graph_named(const rdf::Term& graph_name) { return terms.intern(graph_name); }
  virtual std::vector<Statement> statements_in(TermId graph);
  virtual void clear(TermId graph, base::Position at);

 protected:
  /// Adds the statements and the context, and returns the default graph among those that it has added.
  store::Graph& add_to(store::Store& store) const;
  static void run(sparql::Execution& execution, Visit visit);

 private:
  std::size_t blank_nodes_ = 0;
};

}  // namespace stepgraph::change
