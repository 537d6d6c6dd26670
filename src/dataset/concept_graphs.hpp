#pragma once

#include <mutex>

#include "dataset/contents.hpp"
#include "sparql/algebra.hpp"

namespace stepgraph::dataset {

/// Whether a query names a term that only the concepts have.
bool names_concepts(const sparql::Query& query);

/// The `tb:` facts of a dataset's models, which are made when they are first wanted. Threads may share it.
class ConceptGraphs {
 public:
  ConceptGraphs(Contents& contents, const Options& options);

  /// One for each model. If making one throws, the next call starts with that one again.
  std::vector<store::Graph*> all(Diagnostics& diagnostics);

 private:
  void add(const loading::LoadedModel& model, Diagnostics& diagnostics);

  Contents& contents_;
  Options options_;
  std::mutex mutex_;
  std::vector<store::Graph*> graphs_;
  /// How many of the contents' models, and of their indexed ones, are done.
  std::size_t models_done_ = 0;
  std::size_t indexed_done_ = 0;
};

}  // namespace stepgraph::dataset
