#pragma once

/// \file
/// Joining CAD models with a product model in CPM and OAM. docs/design.md introduces it.

#include <vector>

#include "stepgraph/check.hpp"

namespace stepgraph {

/// A proposal that an artifact of a product model is a product of a CAD file.
struct Match {
  std::string artifact;       ///< This is the artifact's IRI.
  std::string product;        ///< This is the product's IRI.
  std::string artifact_name;  ///< The product model calls the artifact this.
  std::string product_name;   ///< The CAD file calls the product this.
  double score = 0;           ///< The score runs from 0 to 1, where the two fit best.
};

/// Proposes which artifact is which product, from their names and their places in the two assembly trees. An artifact
/// that has no match, or several that are as good, is a warning.
///
/// \code
/// const std::vector inputs{stepgraph::Input::file("clock.stp"), stepgraph::Input::file("design.ttl")};
/// write_matches(stepgraph::match(inputs, {}, diagnostics), stepgraph::Destination::file("matches.ttl"));
/// \endcode
STEPGRAPH_API std::vector<Match> match(const std::vector<Input>& inputs, const Options& options,
                                       Diagnostics& diagnostics);
/// Writes matches as `owl:sameAs` in Turtle, with their names and scores in comments.
STEPGRAPH_API void write_matches(const std::vector<Match>& matches, const Destination& destination);

/// Returns the IRIs of the classes in a schema's ontology that can have no instances.
STEPGRAPH_API std::vector<std::string> empty_classes(const Schema& schema, const Options& options,
                                                     Reasoner reasoner = Reasoner::built_in);
/// Returns the IRIs of the classes in an RDF file that can have no instances.
STEPGRAPH_API std::vector<std::string> empty_classes(const Input& ontology, const Options& options,
                                                     Diagnostics& diagnostics, Reasoner reasoner = Reasoner::built_in);

}  // namespace stepgraph
