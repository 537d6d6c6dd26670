#pragma once

// The way back: from an ABox to the model that it was made from.

#include "base/log.hpp"
#include "mapping/vocabulary.hpp"
#include "model/model.hpp"
#include "rdf/graph.hpp"

namespace stepgraph::mapping {

/// What an ABox says about itself. All empty for a graph without our header.
struct Origin {
  std::string ontology;
  std::string base;
  std::string schema;
  std::string mapping;
  std::vector<std::string> file_schemas;
  /// Whether any instance uses a property with a name, which only the schema can explain.
  bool needs_schema = false;
  /// The namespace of its classes, if that is not the mapping's own choice.
  std::string space;
};

/// One for each model in the graph.
std::vector<Origin> origins_of(const rdf::Graph& graph);

/// Instances are in the order of their numbers. An individual that has none gets a new one.
/// Statements that have no place in Part 21 are counted in a warning.
std::unique_ptr<model::Model> rebuild(const rdf::Graph& graph, const Origin& origin, const Vocabulary& vocabulary,
                                      base::Log& log);

}  // namespace stepgraph::mapping
