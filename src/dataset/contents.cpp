#include "dataset/contents.hpp"

#include <algorithm>

#include "bot/vocabulary.hpp"
#include "dataset/concept_selection.hpp"
#include "dataset/graphs.hpp"
#include "dataset/own_terms.hpp"
#include "dataset/product_ontologies.hpp"
#include "loading/imports.hpp"
#include "loading/inputs.hpp"
#include "loading/schema_lookup.hpp"
#include "mapping/abox_header.hpp"
#include "mapping/tbox.hpp"
#include "rdf/iri.hpp"
#include "rdf/syntax.hpp"
#include "shacl/graph_reader.hpp"
#include "store/terms.hpp"

namespace stepgraph::dataset {
namespace {

/// A graph that is made when a query first looks into it.
class LazyGraph final : public store::Source {
 public:
  explicit LazyGraph(std::function<store::GraphSource()> make) : make_(std::move(make)) {}

  std::vector<store::TermId> predicates() override { return graph().predicates(); }
  std::vector<store::Pairs> pairs_of(std::span<const store::Key> keys) override { return graph().pairs_of(keys); }

 private:
  store::GraphSource& graph() {
    if (!graph_) graph_ = make_();
    return *graph_;
  }

  std::function<store::GraphSource()> make_;
  std::optional<store::GraphSource> graph_;
};

store::GraphSource tbox_of(const mapping::Vocabulary& vocabulary, bool with_header, store::Store& store) {
  rdf::Ontology tbox = mapping::make_tbox(vocabulary);
  if (!with_header) tbox = {.axioms = std::move(tbox.axioms)};
  store::GraphSource triples;
  store.add_ontology(tbox, triples);
  return triples;
}

store::GraphSource toolbox_tbox(store::Store& store) {
  const rdf::Graph& ontology = toolbox_ontology();
  const auto id_of = [&](rdf::Graph::Id id) {
    const rdf::Term term = ontology.terms().term(id);
    return term.is_blank() ? store.intern(rdf::blank(fmt::format("toolbox{}", id))) : store.intern(term);
  };
  store::GraphSource triples;
  for (const rdf::Graph::Statement& statement : ontology.statements())
    triples.add(id_of(statement.subject), id_of(statement.predicate), id_of(statement.object));
  return triples;
}

Inference inference_for(const Sources& sources, const DatasetOptions& options) {
  if (options.infer == Inference::none) {
    if (!options.rules.empty()) throw Error("rules are inference, so they cannot go with --infer none");
    return Inference::none;
  }
  return !options.rules.empty() || sources.has_table_to_match() ? Inference::owl : options.infer;
}

void add_entity_superclasses(const mapping::Vocabulary& vocabulary, Superclasses& superclasses) {
  for (const express::Entity* entity : vocabulary.schema().entities()) {
    std::vector<std::string>& classes = superclasses[vocabulary.iri(*entity)];
    for (const express::Entity* ancestor : entity->lineage) {
      if (ancestor != entity) classes.push_back(vocabulary.iri(*ancestor));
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
    for (loading::LoadedModel& model : sources.external) {
      if (bases_.contains(model.base)) continue;
      add_model(model, model.input < sources.first_named_input);
      contents_.models.back().is_external = true;
    }
    add_indexed(std::move(sources.indexed));
    for (const UnnamedModel& model : unnamed_)
      place(*model.graph, mapping::ontology_of_base(model.base), rdf::file_iri(model.file), model.is_default);
    for (bot::ModelView& view : sources.views) add_view(view, view.content.input < sources.first_named_input);
    for (loading::Loaded& loaded : sources.loaded) {
      if (auto* graph = std::get_if<loading::LoadedGraph>(&loaded))
        add_rdf(*graph, graph->input < sources.first_named_input);
    }
    add_tboxes(sources.schemas);
    contents_.prefixes.add_for(settings_);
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
      const mapping::Settings& its = vocabulary.settings();
      const bool has_same_names = its.name == settings.name && its.chosen_namespace == settings.chosen_namespace;
      if (vocabulary.loaded().schema == schema.schema && has_same_names) return known;
    }
    const auto vocabulary = std::make_shared<const mapping::Vocabulary>(schema, settings, Profile::dl);
    contents_.prefixes.add_for(*vocabulary);
    return contents_.schemas.emplace_back(KnownSchema{vocabulary});
  }

  void add_model(loading::LoadedModel& model, bool is_default) {
    loading::derive(model, options_, diagnostics_);
    KnownModel& known = contents_.models.emplace_back(KnownModel{loading::LoadedModel{.name = model.name,
                                                                                      .model = model.model,
                                                                                      .schema = model.schema,
                                                                                      .base = model.base,
                                                                                      .cure = model.cure,
                                                                                      .naming = model.naming},
                                                                 model.base});
    bases_.insert(model.base);
    contents_.prefixes.add(unnamed_.empty() ? "" : fmt::format("m{}", unnamed_.size() + 1), model.base);
    store::Graph& graph = store_.add_model({.model = std::move(model.model),
                                            .vocabulary = know(model.schema, settings_).vocabulary,
                                            .base = model.base,
                                            .imports = imports_tbox(),
                                            .with_supertypes = infers()});
    known.graph = &graph;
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
      contents_.models.push_back({std::move(input), item.base, &graph});
    }
    if (std::ranges::count_if(contents_.models, &KnownModel::is_stored) == 1)
      contents_.prefixes.add("", unnamed_.back().base);
  }

  void know_if_at_hand(const std::string& schema_id) {
    try {
      base::Log substitutions;
      know(loading::schema_of({.schema = schema_id}, options_, substitutions), settings_);
    } catch (const Error&) {
      // Stored triples need no schema. Only its TBox and the check of spelling are missed.
    }
  }

  void add_view(bot::ModelView& view, bool is_default) {
    const std::shared_ptr<const rdf::Graph> content = std::move(view.content.graph);
    for (const rdf::Prefix& prefix : content->prefixes()) contents_.prefixes.add(prefix.name, prefix.iri);
    contents_.prefixes.add("", view.base);
    KnownViews& views = contents_.views;
    ++views.count;
    views.ifc_namespaces.insert(view.ifc_namespace);
    for (rdf::Graph::Id id = 1; id < content->terms().size(); ++id) {
      const rdf::Term term = content->terms().term(id);
      if (term.is_iri() && term.value.starts_with(bot::props_namespace))
        views.properties.emplace(term.value.substr(bot::props_namespace.size()));
    }
    store::Graph& graph = *add_graph(store_, *content).front();
    if (is_default) contents_.stated.push_back({&graph, view.content.name});
    place(graph, mapping::ontology_of_base(view.base), rdf::file_iri(view.content.name), is_default);
  }

  void add_rdf(loading::LoadedGraph& loaded, bool is_default) {
    if (options_.derived)
      diagnostics_.add({Severity::note, {loaded.name}, "this is RDF, so nothing is derived for it"});
    const std::vector<mapping::Origin> origins = loading::origins_in(*loaded.graph, options_);
    Superclasses superclasses;
    for (const mapping::Origin& origin : origins) add_origin(origin, loaded.name, superclasses);
    if (infers() && uses_product_ontologies(*loaded.graph)) {
      contents_.add_product_ontologies();
      if (contents_.inference == Inference::types) add_product_superclasses(superclasses);
    }
    contents_.prefixes.add_declared(loaded.graph->prefixes());
    if (origins.empty()) add_authored_names(loaded);
    const bool has_shapes = origins.empty() && uses_namespace(*loaded.graph, shacl::shacl_namespace);

    const std::vector<store::Graph*> graphs = add_graph(store_, *loaded.graph, superclasses);
    for (store::Graph* graph : graphs) {
      graph->is_default = is_default;
      if (has_shapes) contents_.shapes.push_back({graph, loaded.name});
      if (is_default) contents_.stated.push_back({graph, loaded.name});
    }
    store::Graph& own = *graphs.front();
    const bool has_only_named_graphs = graphs.size() > 1 && own.source->predicates().empty();
    add_converted_models(loaded, origins, has_only_named_graphs ? graphs[1] : &own);
    loaded.graph.reset();
    if (has_only_named_graphs) return;
    place(own, rdf::file_iri(loaded.name), origins.size() == 1 ? origins.front().ontology : "", is_default);
  }

  void add_authored_names(const loading::LoadedGraph& loaded) {
    const rdf::Dictionary& terms = loaded.graph->terms();
    const rdf::Graph::Id type = terms.find(rdf::iri(rdf::rdf_type));
    for (rdf::Graph::Id id = 1; id < terms.size(); ++id) {
      const rdf::Term term = terms.term(id);
      if (!term.is_iri() || !contents_.may_be_a_term(term.value)) continue;
      contents_.authored_names.push_back(
          {std::string(term.value), loaded.name, !loaded.graph->about(id, type).empty()});
    }
  }

  // Concepts and units come from the instances, which are rebuilt from the graph when they are first needed.
  void add_converted_models(const loading::LoadedGraph& loaded, const std::vector<mapping::Origin>& origins,
                            store::Graph* graph) {
    const bool states_concepts = loaded.graph->terms().find(rdf::iri(component_class)) != rdf::Dictionary::none;
    for (const mapping::Origin& origin : origins) {
      if (bases_.insert(origin.base).second)
        contents_.models.push_back(
            {loading::LoadedGraph{loaded.name, loaded.graph}, origin.base, graph, !states_concepts});
    }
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
      const auto make = [&store = store_, vocabulary = known.vocabulary, with_header = is_input || imports_tbox()] {
        return tbox_of(*vocabulary, with_header, store);
      };
      known.tbox = &store_.add_source(std::make_unique<LazyGraph>(make));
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
      has_table_to_match(sources.has_table_to_match()),
      options_for_later(static_cast<const Options&>(options)) {
  options_for_later.progress = nullptr;
  std::set<std::string> stored_models;
  for (const Input& input : sources.indexed)
    stored_models.insert(mapping::ontology_of_base(loading::stored_of(input)->item.base));
  loading::add_imports(sources.loaded, std::move(stored_models), options, diagnostics);
  Filler(*this, options, diagnostics).fill(std::move(sources));
  toolbox_terms = &store.add_source(std::make_unique<LazyGraph>([this] { return toolbox_tbox(store); }));
  toolbox_terms->is_default = false;
  prefixes.finish();
  // With these, a query for what is not there gets a hint rather than a syntax error.
  if (options.view == View::bot || has_ifc_schema()) {
    for (const rdf::Prefix& prefix : bot::vocabulary_prefixes()) prefixes.add(prefix.name, prefix.iri);
  }
  if (options.view == View::bot) {
    for (const rdf::Prefix& prefix : bot::geometry_prefixes()) prefixes.add(prefix.name, prefix.iri);
  }
  loaded_terms = store.dictionary().size();
}

std::string Contents::name_of(store::TermId id) const {
  std::string text;
  store::Terms terms(store);
  return name_of(terms.term_of(id, text));
}

std::string Contents::name_of(const rdf::Term& term) const {
  if (term == rdf::iri(rdf::rdf_type)) return "a";
  if (term.is_blank()) return "_:" + std::string(term.value);
  return rdf::turtle_syntax(prefixes.all(), false)->text_of(term);
}

bool Contents::may_be_a_term(std::string_view iri) const {
  const auto is_its_home = [&](const KnownSchema& known) { return iri.starts_with(known.vocabulary->space()); };
  return own_ontology_of(iri) != nullptr || std::ranges::any_of(schemas, is_its_home);
}

bool Contents::has_ifc_schema() const {
  return std::ranges::any_of(
      schemas, [](const KnownSchema& known) { return known.vocabulary->loaded().family == schemas::Family::ifc; });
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
