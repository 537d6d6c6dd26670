#pragma once

// What a dataset is made from.

#include <limits>

#include "bot/view.hpp"
#include "loading/loaded.hpp"
#include "stepgraph/query.hpp"

namespace stepgraph::dataset {

struct Sources {
  std::vector<loading::Loaded> loaded;
  /// What came from this input, or from a later one, is only a named graph.
  std::size_t first_named_input = std::numeric_limits<std::size_t>::max();
  /// Stored models whose triples serve as they are.
  std::vector<Input> indexed;
  /// Schemas that stand for their TBoxes, by name or as files.
  std::vector<std::string> schemas;
  /// Whether a design table brings reasoning with it, and the rule that matches its parts by name.
  bool matches_tables = true;
  /// The files that the models keep their parts in, if the options ask for them.
  std::vector<loading::LoadedModel> external;
  /// These stand for the IFC models, if the options ask for the view.
  std::vector<bot::ModelView> views;

  bool has_table_to_match() const;
};

/// Reads the inputs and the options' named graphs, but for the models of stores that can be queried in place.
Sources gather(std::span<const Input> inputs, const DatasetOptions& options, Diagnostics& diagnostics);

}  // namespace stepgraph::dataset
