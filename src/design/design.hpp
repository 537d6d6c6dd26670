#pragma once

// What there is to say about CAD models and a product model that have been reasoned over together.

#include "dataset/knowledge.hpp"
#include "stepgraph/check.hpp"

namespace stepgraph::design {

using namespace dataset;

/// Whether it is RDF or a table that `convert` did not write for a model.
bool is_design(const Loaded& loaded);

std::vector<Finding> inconsistencies(const Knowledge& knowledge);
/// Artifacts with no product, and names that a rule matched with several.
std::vector<Finding> mismatches(Knowledge& knowledge);
/// Where the two assembly trees differ.
std::vector<Finding> disagreements(Knowledge& knowledge);
/// The first two as warnings, for commands that go on regardless.
void warn_of_design(Knowledge& knowledge, Diagnostics& diagnostics);

/// Every stated RDF triple and all that follows.
rdf::Graph inferred_graph_of(Knowledge& knowledge);

}  // namespace stepgraph::design
