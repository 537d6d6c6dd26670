#pragma once

#include <shared_mutex>

#include "sparql/planner.hpp"

namespace stepgraph::sparql {

/// A query, planned over a store and ready to run once. Several may run on one store at a time.
class Execution {
 public:
  /// `also_default` are graphs that join the default one for this query.
  Execution(const Query& query, store::Store& store, std::span<store::Graph* const> also_default, const Limits& limits,
            base::Log& log);

  std::string explain() const { return sparql::explain(*plan_); }
  /// SELECT's variables, or the three places of a triple.
  std::vector<std::string_view> columns() const;

  using Visit = base::FunctionRef<bool(std::span<const rdf::Term>)>;
  /// Gives each solution, or each triple of a graph, until `visit` returns false. ASK has one empty solution or none.
  void run(Visit visit);
  /// While `visit` runs, the id of its term in this column.
  TermId id_in(std::size_t column) const { return visited_[column]; }

 private:
  Dataset dataset_of(const Query& query, store::Store& store, std::span<store::Graph* const> also_default);
  void construct(Producer::Consume consume);
  void describe(Producer::Consume consume);

  std::shared_lock<std::shared_mutex> reading_;
  std::optional<Context> context_;
  ProducerPtr plan_;
  const TermId* visited_ = nullptr;
  /// For DESCRIBE.
  std::vector<std::pair<TermId, const store::Table*>> tables_;
};

}  // namespace stepgraph::sparql
