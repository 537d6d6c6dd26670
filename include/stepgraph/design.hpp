#pragma once

// Joining CAD models with a product model in CPM and OAM. docs/design.md introduces it.

#include <vector>

#include "stepgraph/check.hpp"

namespace stepgraph {

struct Match {
  /// IRIs.
  std::string artifact;
  std::string product;
  std::string artifact_name;
  std::string product_name;
  /// From 0 to 1.
  double score = 0;
};

/// Proposes which artifact is which product, from their names and their places in the two assembly trees.
/// Artifacts that have no match, or several that are as good, are warnings.
STEPGRAPH_API std::vector<Match> match(const std::vector<Input>& inputs, const Options& options,
                                       Diagnostics& diagnostics);
/// As `owl:sameAs` in Turtle, with names and scores in comments.
STEPGRAPH_API void write_matches(const std::vector<Match>& matches, const Destination& destination);

/// The IRIs of the classes that can have no instances, in a schema's ontology or in an RDF file.
STEPGRAPH_API std::vector<std::string> empty_classes(const Schema& schema, const Options& options,
                                                     Reasoner reasoner = Reasoner::built_in);
STEPGRAPH_API std::vector<std::string> empty_classes(const Input& ontology, const Options& options,
                                                     Diagnostics& diagnostics, Reasoner reasoner = Reasoner::built_in);

}  // namespace stepgraph
