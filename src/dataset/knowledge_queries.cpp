// The part of Knowledge that puts queries to the store.

#include <unistd.h>

#include <algorithm>

#include "dataset/knowledge.hpp"
#include "documents/documents.hpp"
#include "loading/handles.hpp"
#include "mapping/suggestions.hpp"
#include "mapping/tbox.hpp"
#include "sparql/parse.hpp"
#include "toolbox/classification/plib.hpp"
#include "toolbox/concepts/concepts.hpp"

namespace stepgraph::dataset {
namespace {

using store::TermId;

std::size_t half_of_the_memory() {
  return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) / 2) * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace

bool Knowledge::is_about_the_schema(const sparql::Query& query) const {
  static constexpr std::array of_instances{std::string_view("http://www.w3.org/2002/07/owl#sameAs"), rdf::owl_ontology,
                                           rdf::owl_imports, rdf::owl_all_different, rdf::owl_distinct_members};
  return infer_ != Inference::none && std::ranges::any_of(query.mentions, [](const sparql::Query::Mention& mention) {
           const std::string_view iri = mention.iri;
           return (iri.starts_with(rdf::ns::rdfs) || iri.starts_with(rdf::ns::owl) ||
                   iri.starts_with(mapping::express_namespace)) &&
                  std::ranges::find(of_instances, iri) == of_instances.end();
         });
}

// Holds once a query that mentions the IRI has been planned, as only a walk shows which names a model uses.
bool Knowledge::is_in_the_data(std::string_view iri) const {
  const TermId id = store_.find(rdf::iri(iri));
  if (id == store::unbound) return false;
  return id < loaded_terms_ ||
         std::ranges::any_of(store_.models(), [&](const store::Nodes* model) { return model->may_use(id); });
}

void Knowledge::check_names(const sparql::Query& query, base::Log& log) {
  const std::lock_guard lock(names_mutex_);
  for (const auto& [iri, at] : query.mentions) {
    Known* home = nullptr;
    bool is_known = false;
    for (Known& known : known_) {
      const std::string& space = known.vocabulary->space();
      if (!iri.starts_with(space)) continue;
      if (known.names.empty()) known.names = mapping::names_of(*known.vocabulary);
      is_known = is_known || iri == space || known.names.contains(std::string(iri.substr(space.size())));
      if (home == nullptr) home = &known;
    }
    if (is_known || is_in_the_data(iri)) continue;
    for (const char* family : {"step", "ifc"}) {
      if (home != nullptr || known_.empty() || !iri.starts_with(fmt::format("urn:stepgraph:{}#", family))) continue;
      log.warning(at, family, "no input has names in {}:; the first one's are in {}:", family,
                  known_.front().vocabulary->prefix().name);
    }
    if (home == nullptr || home->vocabulary->loaded().is_empty()) continue;

    const mapping::Vocabulary& vocabulary = *home->vocabulary;
    const std::string prefix = vocabulary.prefix().name + ":";
    const std::string_view local = iri.substr(vocabulary.space().size());
    const std::vector<std::string> near = mapping::suggest(local, vocabulary, home->names);
    log.warning(at, iri, "{}{} is not in {}{}{}", prefix, local,
                vocabulary.loaded().entry.is_built_in() ? "the built-in dictionary's part of " : "",
                vocabulary.loaded().entry.id,
                near.empty() ? "" : "; did you mean " + prefix + base::join(near, " or " + prefix) + "?");
  }
}

std::vector<store::Graph*> Knowledge::concepts(Diagnostics& diagnostics) {
  const std::lock_guard lock(concepts_mutex_);
  const auto add_concepts = [&](const LoadedModel& model) {
    const rdf::Graph made = documents::concepts_of(model, options_, diagnostics);
    const store::Store::Alone alone(store_);
    store::Graph* graph = concepts_.emplace_back(add_graph(store_, made).front());
    graph->is_default = graph->is_listed = false;
  };
  for (; !without_concepts_.empty(); without_concepts_.pop_front()) add_concepts(without_concepts_.front());
  for (; !indexed_.empty(); indexed_.pop_back()) {
    Diagnostics told_when_loaded;
    const Model model = Model::read(indexed_.back(), options_, told_when_loaded);
    if (!loading::inside(model).schema.is_empty()) add_concepts(loading::inside(model));
  }
  return concepts_;
}

void Knowledge::execute(const Query& query, const QueryLimits& limits, Diagnostics& diagnostics,
                        const std::function<void(sparql::Execution&, const sparql::Query&, base::Log&)>& use) {
  const sparql::Query parsed = api::Access<Query>::parse(query, prefixes_);
  const bool names_concepts = std::ranges::any_of(parsed.mentions, [](const auto& mention) {
    return mention.iri.starts_with(toolbox::detail::toolbox_namespace) ||
           mention.iri.starts_with(toolbox::detail::plib_namespace);
  });
  std::vector<store::Graph*> joining = names_concepts ? concepts(diagnostics) : std::vector<store::Graph*>();
  for (const Known& known : known_) {
    if (known.tbox != nullptr && is_about_the_schema(parsed)) joining.push_back(known.tbox);
  }
  if (is_about_the_schema(parsed)) std::ranges::copy(ontologies_, std::back_inserter(joining));
  base::Log log(api::Access<Query>::name_of(query));
  try {
    sparql::Execution execution(parsed, store_, joining,
                                {limits.seconds, limits.bytes != 0 ? limits.bytes : half_of_the_memory()}, log);
    check_names(parsed, log);
    use(execution, parsed, log);
  } catch (...) {
    log.flush(diagnostics, strict_);
    throw;
  }
  log.flush(diagnostics, strict_);
}

}  // namespace stepgraph::dataset
