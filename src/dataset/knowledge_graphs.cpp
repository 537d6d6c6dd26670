// The part of Knowledge that takes in RDF.

#include <algorithm>

#include "dataset/knowledge.hpp"
#include "rdf/iri.hpp"

namespace stepgraph::dataset {
namespace {

using store::TermId;

void add_supertypes(const mapping::Vocabulary& vocabulary, base::StringMap<std::vector<std::string>>& supertypes) {
  for (const express::Entity* entity : vocabulary.schema().entities()) {
    auto& classes = supertypes[vocabulary.iri(entity->name)];
    for (const express::Entity* ancestor : entity->lineage) {
      if (ancestor != entity) classes.push_back(vocabulary.iri(ancestor->name));
    }
  }
}

void add_superclasses(const std::vector<LoadedGraph>& ontologies,
                      base::StringMap<std::vector<std::string>>& supertypes) {
  std::multimap<std::string, std::string> direct;
  for (const LoadedGraph& ontology : ontologies) {
    const rdf::Dictionary& terms = ontology.graph->terms();
    for (const rdf::Graph::Statement& one : ontology.graph->statements()) {
      const std::string_view predicate = terms.term(one.predicate).value;
      if (predicate.ends_with("#subClassOf") || predicate.ends_with("#equivalentClass"))
        direct.emplace(terms.term(one.subject).value, terms.term(one.object).value);
    }
  }
  for (const auto& [name, above] : direct) {
    for (auto next = direct.find(name); next != direct.end(); next = direct.find(next->second))
      supertypes[name].push_back(next->second);
  }
}

}  // namespace

std::vector<store::Graph*> add_graph(store::Store& store, const rdf::Graph& graph,
                                     const base::StringMap<std::vector<std::string>>& supertypes) {
  const rdf::Dictionary& terms = graph.terms();
  std::vector<TermId> ids(terms.size());
  std::vector<std::vector<TermId>> classes_above(supertypes.empty() ? 0 : terms.size());
  for (rdf::Graph::Id id = 1; id < terms.size(); ++id) {
    rdf::Term term = terms.term(id);
    const std::string own =
        term.is_blank() ? fmt::format("g{}b{}", store.graphs().size(), id) : base::lower(term.language);
    (term.is_blank() ? term.value : term.language) = own;
    ids[id] = store.intern(term);
    const auto found = term.is_iri() ? supertypes.find(term.value) : supertypes.end();
    for (std::size_t i = 0; found != supertypes.end() && i < found->second.size(); ++i)
      classes_above[id].push_back(store.intern(rdf::iri(found->second[i])));
  }

  std::vector<store::Graph*> graphs;
  std::map<rdf::Graph::Id, store::GraphSource*> sources;
  const auto source_of = [&](rdf::Graph::Id name) -> store::GraphSource& {
    store::GraphSource*& source = sources[name];
    if (source != nullptr) return *source;
    auto made = std::make_unique<store::GraphSource>();
    source = made.get();
    graphs.emplace_back(&store.add_source(std::move(made)))->name = ids[name];
    return *source;
  };
  source_of(rdf::Dictionary::none);
  const rdf::Graph::Id type = supertypes.empty() ? rdf::Dictionary::none : terms.find(rdf::iri(rdf::rdf_type));
  for (const rdf::Graph::Statement& statement : graph.statements()) {
    store::GraphSource& source = source_of(statement.graph);
    source.add(ids[statement.subject], ids[statement.predicate], ids[statement.object]);
    if (statement.predicate != type) continue;
    for (const TermId above : classes_above[statement.object]) source.add(ids[statement.subject], ids[type], above);
  }
  return graphs;
}

// A graph that `convert` wrote answers as its model does.
void Knowledge::add(LoadedGraph& loaded, const DatasetOptions& options, bool is_default, Diagnostics& diagnostics) {
  const std::vector<mapping::Origin> origins = mapping::origins_of(*loaded.graph);
  base::StringMap<std::vector<std::string>> supertypes;
  for (const mapping::Origin& origin : origins) {
    base::Log log(loaded.name);
    try {
      const Known& known = know(schema_of(origin, options, log), written_with(origin, options, log));
      if (infer_ != Inference::none) add_supertypes(*known.vocabulary, supertypes);
    } catch (const Error& error) {
      if (infer_ != Inference::none) log.warning({}, "", "supertypes are not inferred: {}", error.diagnostic().message);
    }
    log.flush(diagnostics, strict_);
    add_prefix("", origin.base);
  }
  const bool is_a_design = infer_ != Inference::none && uses_product_ontologies(*loaded.graph);
  if (is_a_design) add_product_ontologies();
  if (is_a_design && infer_ == Inference::types) add_superclasses(product_ontologies(), supertypes);
  std::ranges::copy(loaded.graph->prefixes(), std::back_inserter(prefixes_of_inputs_));
  const std::vector<store::Graph*> graphs = add_graph(store_, *loaded.graph, supertypes);
  for (store::Graph* graph : std::span(graphs).first(is_default ? graphs.size() : 0))
    stated_.emplace_back(graph, loaded.name);
  for (store::Graph* graph : graphs) graph->is_default = is_default;
  const bool has_own_triples = graphs.size() == 1 || !graphs.front()->source->predicates().empty();
  if (has_own_triples)
    place(*graphs.front(), rdf::file_iri(loaded.name), origins.size() == 1 ? origins.front().ontology : "", is_default);
  loaded.graph.reset();
}

}  // namespace stepgraph::dataset
