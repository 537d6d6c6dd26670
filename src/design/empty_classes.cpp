#include <algorithm>

#include "dataset/knowledge.hpp"
#include "design/konclude.hpp"
#include "loading/handles.hpp"
#include "rdf/read.hpp"
#include "stepgraph/convert.hpp"
#include "stepgraph/design.hpp"

#include <sstream>

namespace stepgraph {
namespace {

constexpr std::string_view probe_space = "urn:stepgraph:probe:";

// Each class gets a member of its own, and is empty if that leads to a contradiction.
std::vector<std::string> by_rules(const rdf::Graph& ontology, Diagnostics& diagnostics) {
  auto probed = std::make_shared<rdf::Graph>();
  const rdf::Dictionary& terms = ontology.terms();
  const std::string owl_class = std::string(rdf::ns::owl) + "Class";
  for (const rdf::Graph::Statement& one : ontology.statements()) {
    const rdf::Term subject = terms.term(one.subject);
    const std::string_view predicate = terms.term(one.predicate).value;
    probed->add({subject, terms.term(one.predicate), terms.term(one.object)});
    if (subject.is_iri() && subject.value != rdf::owl_nothing &&
        (terms.term(one.object).value == owl_class || predicate.ends_with("#subClassOf")))
      probed->add({rdf::iri(std::string(probe_space).append(subject.value)), rdf::iri(rdf::rdf_type), subject});
  }
  probed->finish();
  const dataset::Knowledge knowledge({loading::LoadedGraph{"the ontology", probed}}, {.infer = Inference::owl},
                                     diagnostics);
  std::set<std::string> found;
  for (const reason::Contradiction& contradiction : knowledge.reasoner().contradictions()) {
    const auto probe = std::ranges::find_if(contradiction.premises, [&](const reason::Triple& premise) {
      return knowledge.iri_of(premise[0]).starts_with(probe_space);
    });
    if (probe != contradiction.premises.end())
      found.insert(knowledge.iri_of((*probe)[0]).substr(probe_space.size()));
    else
      diagnostics.add({Severity::error, {}, "a contradiction: " + knowledge.derivation_of(contradiction.premises)});
  }
  return {found.begin(), found.end()};
}

}  // namespace

std::vector<std::string> empty_classes(const Input& ontology, const Options& options, Diagnostics& diagnostics,
                                       Reasoner reasoner) {
  rdf::Graph merged;
  std::vector<loading::LoadedGraph> graphs;
  for (loading::Loaded& loaded : loading::load({&ontology, 1}, options, loading::settings_of(options), diagnostics)) {
    if (!std::holds_alternative<loading::LoadedGraph>(loaded))
      throw Error({loading::path_of(ontology).string()},
                  "this is a model, not an ontology; `stepgraph check` takes it");
    graphs.push_back(std::get<loading::LoadedGraph>(std::move(loaded)));
  }
  if (dataset::uses_product_ontologies(*graphs.front().graph))
    std::ranges::copy(dataset::product_ontologies(), std::back_inserter(graphs));
  for (const loading::LoadedGraph& one : graphs) loading::merge_into(merged, *one.graph);
  merged.finish();
  if (reasoner == Reasoner::built_in) return by_rules(merged, diagnostics);
  std::vector<std::string> found = design::konclude::empty_classes(merged);
  std::ranges::sort(found);
  return found;
}

std::vector<std::string> empty_classes(const Schema& schema, const Options& options, Reasoner reasoner) {
  std::ostringstream text;
  Diagnostics none;
  write_ontology(schema, Destination::stream(text),
                 {Format::ntriples, reasoner == Reasoner::built_in ? Profile::rl : Profile::dl, options.mapping}, none);
  return empty_classes(Input::text(text.str()), options, none, reasoner);
}

}  // namespace stepgraph
