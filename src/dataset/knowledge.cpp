#include "dataset/knowledge.hpp"

#include <algorithm>

#include "loading/handles.hpp"
#include "mapping/abox_header.hpp"
#include "mapping/meta.hpp"
#include "mapping/tbox.hpp"
#include "rdf/iri.hpp"
#include "toolbox/concepts/concepts.hpp"

namespace stepgraph::dataset {
namespace {

using store::TermId;

/// A TBox that is made when a query first looks into it.
class TBoxSource final : public store::Source {
 public:
  TBoxSource(store::Store& store, std::shared_ptr<const mapping::Vocabulary> vocabulary, bool with_header)
      : store_(store), vocabulary_(std::move(vocabulary)), with_header_(with_header) {}

  std::vector<TermId> predicates() override { return graph().predicates(); }
  std::vector<store::Pairs> pairs_of(std::span<const store::Key> keys) override { return graph().pairs_of(keys); }

 private:
  store::GraphSource& graph() {
    if (graph_) return *graph_;
    rdf::Ontology tbox = mapping::make_tbox(*vocabulary_);
    store_.add_ontology(with_header_ ? std::move(tbox) : rdf::Ontology{.axioms = std::move(tbox.axioms)},
                        graph_.emplace());
    return *graph_;
  }

  store::Store& store_;
  std::shared_ptr<const mapping::Vocabulary> vocabulary_;
  bool with_header_;
  std::optional<store::GraphSource> graph_;
};

}  // namespace

std::vector<rdf::Prefix> standard_prefixes() {
  std::vector<rdf::Prefix> prefixes{{"rdf", std::string(rdf::ns::rdf)},
                                    {"rdfs", std::string(rdf::ns::rdfs)},
                                    {"owl", std::string(rdf::ns::owl)},
                                    {"xsd", std::string(rdf::ns::xsd)},
                                    {"p21", std::string(mapping::part21_namespace)},
                                    {"tag", std::string(mapping::tag_namespace)},
                                    {"express", std::string(mapping::express_namespace)},
                                    {"meta", std::string(mapping::meta_namespace)},
                                    {"tb", std::string(toolbox::detail::toolbox_namespace)}};
  for (const char* name : {"step", "ifc", "cpm", "oam"})
    prefixes.push_back({name, fmt::format("urn:stepgraph:{}#", name)});
  for (const char* alias : {"ap203", "ap214", "ap242"}) prefixes.push_back({alias, "urn:stepgraph:step#"});
  return prefixes;
}

Knowledge::Knowledge(const DatasetOptions& options)
    : store_(options.threads),
      infer_(options.infer),
      tbox_(options.tbox),
      strict_(options.strict),
      names_inputs_(!options.named_only),
      options_(static_cast<const Options&>(options)) {
  options_.progress = nullptr;
}

Knowledge::Knowledge(std::vector<Loaded> loaded, const DatasetOptions& options, Diagnostics& diagnostics)
    : Knowledge(options) {
  take(std::move(loaded), std::numeric_limits<std::size_t>::max(), {}, options, diagnostics);
}

Knowledge::Knowledge(std::span<const Input> inputs, const DatasetOptions& options, Diagnostics& diagnostics)
    : Knowledge(options) {
  std::vector<Input> data;
  std::vector<std::string> schemas;
  for (const Input& input : inputs) {
    const std::filesystem::path& path = loading::path_of(input);
    const bool is_a_schema = base::equal_ignoring_case(path.extension().string(), ".exp");
    is_a_schema ? schemas.push_back(path)
                : void(std::ranges::move(files_of({input}, diagnostics), std::back_inserter(data)));
  }
  take_indexed(data, options, diagnostics);
  if (inputs.empty() && options.named.empty() && !options.schema.empty()) schemas.push_back(options.schema);
  const std::size_t default_count = data.size();
  data.insert(data.end(), options.named.begin(), options.named.end());
  take(load(data, options, settings_of(options), diagnostics), default_count, schemas, options, diagnostics);
}

void Knowledge::take(std::vector<Loaded> loaded, std::size_t default_count, const std::vector<std::string>& schemas,
                     const DatasetOptions& options, Diagnostics& diagnostics) {
  const mapping::Settings settings = settings_of(options);
  const bool has_table = std::ranges::any_of(loaded, [](const Loaded& one) {
    return std::holds_alternative<LoadedGraph>(one) && std::get<LoadedGraph>(one).is_table;
  });
  if (!options.rules.empty() && infer_ == Inference::none)
    throw Error("rules are inference, so they cannot go with --infer none");
  if (!options.rules.empty() || (has_table && infer_ != Inference::none)) infer_ = Inference::owl;
  // Models come first, as no IRI may get an id before they have theirs.
  std::vector<Named> models;
  std::set<std::string> bases;
  for (Loaded& one : loaded) {
    auto* model = std::get_if<LoadedModel>(&one);
    if (model == nullptr && options.derived)
      diagnostics.add({Severity::note, {std::get<LoadedGraph>(one).name}, "this is RDF, so nothing is derived for it"});
    if (model == nullptr) continue;
    derive(*model, options, diagnostics);
    if (model->input < default_count && !model->schema.is_empty())
      without_concepts_.push_back({model->name, model->model, model->schema, model->base});
    prefixes_.push_back(
        {models.empty() ? "" : fmt::format("m{}", models.size() + 1), *bases.insert(model->base).first});
    store::ModelSource::Content content{std::move(model->model), know(model->schema, settings).vocabulary, model->base,
                                        tbox_ == TBox::imported, infer_ != Inference::none};
    models.push_back({&store_.add_model(std::move(content)), model->base, model->name, model->input < default_count});
  }
  add_indexed(settings, bases, options, models);
  for (const Named& one : models)
    place(*one.graph, mapping::ontology_of_base(one.base), rdf::file_iri(one.file), one.is_default);
  for (Loaded& one : loaded) {
    if (auto* graph = std::get_if<LoadedGraph>(&one)) add(*graph, options, graph->input < default_count, diagnostics);
  }

  std::vector<const Known*> asked_for;
  for (const std::string& name : schemas) asked_for.push_back(&know(open_schema(name, options, diagnostics), settings));
  for (Known& known : known_) {
    const bool is_input = std::ranges::find(asked_for, &known) != asked_for.end();
    if (tbox_ == TBox::none && !is_input) continue;
    known.tbox =
        &store_.add_source(std::make_unique<TBoxSource>(store_, known.vocabulary, is_input || tbox_ == TBox::imported));
    known.tbox->name = store_.intern(rdf::iri(known.vocabulary->ontology_iri()));
    known.tbox->is_default = known.tbox->is_listed = is_input || tbox_ == TBox::inlined;
  }
  for (const rdf::Prefix& prefix : standard_prefixes()) add_prefix(prefix.name, prefix.iri);
  for (const rdf::Prefix& prefix : prefixes_of_inputs_)
    add_prefix(prefix.name.empty() ? "design" : prefix.name, prefix.iri);
  for (const rdf::Prefix& prefix : prefixes_of_inputs_) add_prefix(prefix.name, prefix.iri);
  if (const auto own = std::ranges::find(prefixes_, "", &rdf::Prefix::name); own != prefixes_.end())
    add_prefix("design", std::string(own->iri));
  loaded_terms_ = store_.dictionary().size();
  if (infer_ == Inference::owl) infer(options, has_table, diagnostics);
  store_.begin_sharing();
}

void Knowledge::add_prefix(const std::string& name, const std::string& iri) {
  if (std::ranges::find(prefixes_, name, &rdf::Prefix::name) == prefixes_.end()) prefixes_.push_back({name, iri});
}

Knowledge::Known& Knowledge::know(const schemas::LoadedSchema& schema, const mapping::Settings& settings) {
  const auto found = std::ranges::find_if(known_, [&](const Known& known) {
    return known.vocabulary->loaded().schema == schema.schema && known.vocabulary->settings().name == settings.name;
  });
  if (found != known_.end()) return *found;
  Known& known = known_.emplace_back(Known{std::make_shared<const mapping::Vocabulary>(schema, settings, Profile::dl)});
  const rdf::Prefix prefix = known.vocabulary->prefix();
  add_prefix(prefix.name, prefix.iri);
  if (schema.family == schemas::Family::other) add_prefix(std::string(schema.schema->name()), prefix.iri);
  for (const char* alias : {"ap203", "ap214", "ap242"}) {
    if (schema.family == schemas::Family::step) add_prefix(alias, prefix.iri);
  }
  return known;
}

void Knowledge::place(store::Graph& graph, const std::string& name, const std::string& alias, bool is_default) {
  graph.is_default = is_default;
  if (is_default && !names_inputs_) return;
  graph.name = store_.intern(rdf::iri(name));
  if (!alias.empty() && alias != name) graph.alias = store_.intern(rdf::iri(alias));
}

}  // namespace stepgraph::dataset
