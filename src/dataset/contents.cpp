#include "dataset/contents.hpp"

#include <algorithm>

#include "dataset/graphs.hpp"
#include "dataset/product_ontologies.hpp"
#include "loading/inputs.hpp"
#include "loading/schema_lookup.hpp"
#include "mapping/abox_header.hpp"
#include "mapping/tbox.hpp"
#include "rdf/iri.hpp"

namespace stepgraph::dataset {
namespace {

/// A TBox that is made when a query first looks into it.
class TBoxSource final : public store::Source {
 public:
  TBoxSource(store::Store& store, std::shared_ptr<const mapping::Vocabulary> vocabulary, bool with_header)
      : store_(store), vocabulary_(std::move(vocabulary)), with_header_(with_header) {}

  std::vector<store::TermId> predicates() override { return graph().predicates(); }
  std::vector<store::Pairs> pairs_of(std::span<const store::Key> keys) override { return graph().pairs_of(keys); }

 private:
  store::GraphSource& graph() {
    if (graph_) return *graph_;
    rdf::Ontology tbox = mapping::make_tbox(*vocabulary_);
    if (!with_header_) tbox = {.axioms = std::move(tbox.axioms)};
    store::GraphSource made;
    store_.add_ontology(tbox, made);
    return graph_.emplace(std::move(made));
  }

  store::Store& store_;
  std::shared_ptr<const mapping::Vocabulary> vocabulary_;
  bool with_header_;
  std::optional<store::GraphSource> graph_;
};

Inference inference_for(const Sources& sources, const DatasetOptions& options) {
  if (options.infer == Inference::none) {
    if (!options.rules.empty()) throw Error("rules are inference, so they cannot go with --infer none");
    return Inference::none;
  }
  return !options.rules.empty() || sources.has_table_to_match() ? Inference::owl : options.infer;
}

void add_entity_superclasses(const mapping::Vocabulary& vocabulary, Superclasses& superclasses) {
  for (const express::Entity* entity : vocabulary.schema().entities()) {
    std::vector<std::string>& classes = superclasses[vocabulary.iri(entity->name)];
    for (const express::Entity* ancestor : entity->lineage) {
      if (ancestor != entity) classes.push_back(vocabulary.iri(ancestor->name));
    }
  }
}

class Filler {
 public:
  Filler(Contents& contents, const DatasetOptions& options, Diagnostics& diagnostics)
      : contents_(contents),
        store_(contents.store),
        options_(options),
        diagnostics_(diagnostics),
        settings_(loading::settings_of(options)) {}

  // Models come first, as no IRI may get an id before they have theirs.
  void fill(Sources sources) {
    for (loading::Loaded& loaded : sources.loaded) {
      if (auto* model = std::get_if<loading::LoadedModel>(&loaded))
        add_model(*model, model->input < sources.first_named_input);
    }
    add_indexed(std::move(sources.indexed));
    for (const UnnamedModel& model : unnamed_)
      place(*model.graph, mapping::ontology_of_base(model.base), rdf::file_iri(model.file), model.is_default);
    for (loading::Loaded& loaded : sources.loaded) {
      if (auto* graph = std::get_if<loading::LoadedGraph>(&loaded))
        add_rdf(*graph, graph->input < sources.first_named_input);
    }
    add_tboxes(sources.schemas);
  }

 private:
  struct UnnamedModel {
    store::Graph* graph;
    std::string base;
    std::string file;
    bool is_default;
  };

  bool imports_tbox() const { return options_.tbox == TBox::imported; }
  bool infers() const { return contents_.inference != Inference::none; }

  KnownSchema& know(const schemas::LoadedSchema& schema, const mapping::Settings& settings) {
    for (KnownSchema& known : contents_.schemas) {
      const mapping::Vocabulary& vocabulary = *known.vocabulary;
      if (vocabulary.loaded().schema == schema.schema && vocabulary.settings().name == settings.name) return known;
    }
    const auto vocabulary = std::make_shared<const mapping::Vocabulary>(schema, settings, Profile::dl);
    contents_.prefixes.add_for(*vocabulary);
    return contents_.schemas.emplace_back(KnownSchema{vocabulary});
  }

  void add_model(loading::LoadedModel& model, bool is_default) {
    loading::derive(model, options_, diagnostics_);
    if (is_default && !model.schema.is_empty())
      contents_.models.push_back(
          {.name = model.name, .model = model.model, .schema = model.schema, .base = model.base});
    bases_.insert(model.base);
    contents_.prefixes.add(unnamed_.empty() ? "" : fmt::format("m{}", unnamed_.size() + 1), model.base);
    store::Graph& graph = store_.add_model({.model = std::move(model.model),
                                            .vocabulary = know(model.schema, settings_).vocabulary,
                                            .base = model.base,
                                            .imports = imports_tbox(),
                                            .with_supertypes = infers()});
    unnamed_.push_back({&graph, model.base, model.name, is_default});
  }

  void add_indexed(std::vector<Input> inputs) {
    std::set<std::string> schema_ids;
    for (Input& input : inputs) {
      const std::shared_ptr<const loading::Stored> stored = loading::stored_of(input);
      const store::Item& item = stored->item;
      if (!bases_.insert(item.base).second) continue;
      store::Graph& graph =
          store_.add_stored({{stored, &stored->image}, item.base, item.instances, imports_tbox(), infers()});
      unnamed_.push_back({&graph, item.base, item.name, true});
      if (schema_ids.insert(item.schema).second) know_if_at_hand(item.schema);
      contents_.indexed.push_back(std::move(input));
    }
    if (contents_.indexed.size() == 1) contents_.prefixes.add("", unnamed_.back().base);
  }

  void know_if_at_hand(const std::string& schema_id) {
    try {
      base::Log substitutions;
      know(loading::schema_of({.schema = schema_id}, options_, substitutions), settings_);
    } catch (const Error&) {
      // Stored triples need no schema. Only its TBox and the check of spelling are missed.
    }
  }

  void add_rdf(loading::LoadedGraph& loaded, bool is_default) {
    if (options_.derived)
      diagnostics_.add({Severity::note, {loaded.name}, "this is RDF, so nothing is derived for it"});
    const std::vector<mapping::Origin> origins = mapping::origins_of(*loaded.graph);
    Superclasses superclasses;
    for (const mapping::Origin& origin : origins) add_origin(origin, loaded.name, superclasses);
    if (infers() && uses_product_ontologies(*loaded.graph)) {
      contents_.add_product_ontologies();
      if (contents_.inference == Inference::types) add_product_superclasses(superclasses);
    }
    contents_.prefixes.add_declared(loaded.graph->prefixes());

    const std::vector<store::Graph*> graphs = add_graph(store_, *loaded.graph, superclasses);
    loaded.graph.reset();
    for (store::Graph* graph : graphs) {
      graph->is_default = is_default;
      if (is_default) contents_.stated.push_back({graph, loaded.name});
    }
    store::Graph& own = *graphs.front();
    const bool has_only_named_graphs = graphs.size() > 1 && own.source->predicates().empty();
    if (has_only_named_graphs) return;
    place(own, rdf::file_iri(loaded.name), origins.size() == 1 ? origins.front().ontology : "", is_default);
  }

  // A graph that `convert` wrote answers as its model does.
  void add_origin(const mapping::Origin& origin, const std::string& file, Superclasses& superclasses) {
    base::Log log(file);
    try {
      const mapping::Settings settings = loading::written_with(origin, options_, file);
      const KnownSchema& known = know(loading::schema_of(origin, options_, log), settings);
      if (infers()) add_entity_superclasses(*known.vocabulary, superclasses);
    } catch (const Error& error) {
      if (infers()) log.warning({}, "", "supertypes are not inferred: {}", error.diagnostic().message);
    }
    log.flush(diagnostics_, options_.strict);
    contents_.prefixes.add("", origin.base);
  }

  void add_tboxes(const std::vector<std::string>& schema_inputs) {
    std::set<const KnownSchema*> inputs;
    for (const std::string& name : schema_inputs)
      inputs.insert(&know(loading::open_schema(name, options_, diagnostics_), settings_));
    for (KnownSchema& known : contents_.schemas) {
      const bool is_input = inputs.contains(&known);
      if (options_.tbox == TBox::none && !is_input) continue;
      known.tbox =
          &store_.add_source(std::make_unique<TBoxSource>(store_, known.vocabulary, is_input || imports_tbox()));
      known.tbox->name = store_.intern(rdf::iri(known.vocabulary->ontology_iri()));
      known.tbox->is_default = is_input || options_.tbox == TBox::inlined;
      known.tbox->is_listed = known.tbox->is_default;
    }
  }

  void place(store::Graph& graph, const std::string& name, const std::string& alias, bool is_default) {
    graph.is_default = is_default;
    if (is_default && options_.named_only) return;
    graph.name = store_.intern(rdf::iri(name));
    if (!alias.empty() && alias != name) graph.alias = store_.intern(rdf::iri(alias));
  }

  Contents& contents_;
  store::Store& store_;
  const DatasetOptions& options_;
  Diagnostics& diagnostics_;
  mapping::Settings settings_;
  std::set<std::string> bases_;
  std::vector<UnnamedModel> unnamed_;
};

}  // namespace

Contents::Contents(Sources sources, const DatasetOptions& options, Diagnostics& diagnostics)
    : store(options.threads),
      inference(inference_for(sources, options)),
      has_table_to_match(sources.has_table_to_match()) {
  Filler(*this, options, diagnostics).fill(std::move(sources));
  prefixes.finish();
  loaded_terms = store.dictionary().size();
}

void Contents::add_product_ontologies() {
  if (!ontologies.empty()) return;
  for (const loading::LoadedGraph& ontology : product_ontologies()) {
    store::Graph* graph = add_graph(store, *ontology.graph).front();
    graph->is_default = false;
    graph->is_listed = false;
    ontologies.push_back(graph);
    stated.push_back({graph, ontology.name});
  }
}

}  // namespace stepgraph::dataset
