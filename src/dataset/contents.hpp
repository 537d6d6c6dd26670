#pragma once

#include <deque>

#include "dataset/prefixes.hpp"
#include "dataset/sources.hpp"
#include "store/store.hpp"

namespace stepgraph::dataset {

/// A schema under one mapping.
struct KnownSchema {
  std::shared_ptr<const mapping::Vocabulary> vocabulary;
  /// Null if the dataset is to have no TBox.
  store::Graph* tbox = nullptr;
};

/// RDF that is reasoned over.
struct StatedGraph {
  store::Graph* graph;
  std::string file;
};

/// A store that is filled with a dataset's sources, and what each of its graphs is.
struct Contents {
  Contents(Sources sources, const DatasetOptions& options, Diagnostics& diagnostics);

  /// Adds CPM and OAM, unless they are there.
  void add_product_ontologies();

  store::Store store;
  /// What the options ask for, or what their rules and tables imply.
  Inference inference;
  bool has_table_to_match;
  Prefixes prefixes;
  std::deque<KnownSchema> schemas;
  std::vector<store::Graph*> ontologies;
  /// The reasoner points to the names, so they must not move.
  std::deque<StatedGraph> stated;
  /// The models of the default graph that are in memory and have a schema.
  std::vector<loading::LoadedModel> models;
  /// The models that are queried in their stores.
  std::vector<Input> indexed;
  /// The ids below this came with the inputs, and the later ones with rules and queries.
  std::size_t loaded_terms = 0;
};

}  // namespace stepgraph::dataset
