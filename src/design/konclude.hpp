#pragma once

#include <string>
#include <vector>

#include "loading/loaded.hpp"

/// The OWL 2 DL reasoner Konclude, run as a program. These throw if it is not installed or gives no answer.
namespace stepgraph::design::konclude {

/// Whether the facts, the models and the models' TBoxes can all be true.
bool is_consistent(const rdf::Graph& facts, const std::vector<loading::LoadedModel>& models, const Options& options);
/// The IRIs of the classes that can have no instances.
std::vector<std::string> empty_classes(const rdf::Graph& ontology);

}  // namespace stepgraph::design::konclude
