#include "dataset/concept_graphs.hpp"

#include <algorithm>

#include "dataset/graphs.hpp"
#include "documents/documents.hpp"
#include "loading/inputs.hpp"
#include "toolbox/classification/plib.hpp"
#include "toolbox/concepts/concepts.hpp"

namespace stepgraph::dataset {

bool names_concepts(const sparql::Query& query) {
  return std::ranges::any_of(query.mentions, [](const sparql::Query::Mention& mention) {
    return mention.iri.starts_with(toolbox::detail::toolbox_namespace) ||
           mention.iri.starts_with(toolbox::detail::plib_namespace);
  });
}

ConceptGraphs::ConceptGraphs(Contents& contents, const Options& options) : contents_(contents), options_(options) {
  // The callback was given for loading, and may be gone by the time of a query.
  options_.progress = nullptr;
}

std::vector<store::Graph*> ConceptGraphs::all(Diagnostics& diagnostics) {
  const std::lock_guard lock(mutex_);
  for (; models_done_ < contents_.models.size(); ++models_done_) add(contents_.models[models_done_], diagnostics);
  for (; indexed_done_ < contents_.indexed.size(); ++indexed_done_) {
    Diagnostics told_when_stored;
    const loading::LoadedModel model =
        loading::read_model(contents_.indexed[indexed_done_], options_, told_when_stored);
    if (!model.schema.is_empty()) add(model, diagnostics);
  }
  return graphs_;
}

void ConceptGraphs::add(const loading::LoadedModel& model, Diagnostics& diagnostics) {
  const rdf::Graph concepts = documents::concepts_of(model, options_, diagnostics);
  const store::Store::Alone alone(contents_.store);
  store::Graph* graph = add_graph(contents_.store, concepts).front();
  graph->is_default = false;
  graph->is_listed = false;
  graphs_.push_back(graph);
}

}  // namespace stepgraph::dataset
