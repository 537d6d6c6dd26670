#include "convert/conversion.hpp"

#include <algorithm>
#include <utility>

#include "base/cancellation.hpp"
#include "dataset/own_terms.hpp"
#include "dataset/product_ontologies.hpp"
#include "design/findings.hpp"
#include "documents/documents.hpp"
#include "exchange/part28.hpp"
#include "io/formats.hpp"
#include "loading/inputs.hpp"
#include "mapping/abox.hpp"
#include "mapping/abox_header.hpp"
#include "mapping/tbox.hpp"
#include "model/filter.hpp"
#include "toolbox/classification/plib.hpp"

namespace stepgraph::converting {
namespace {

using loading::LoadedGraph;
using loading::LoadedModel;

bool reasons(const ConvertOptions& options) { return options.infer == Inference::owl || !options.rules.empty(); }

bool infers(const ConvertOptions& options) { return options.infer != Inference::none || !options.rules.empty(); }

bool adds_concepts(const ConvertOptions& options) { return options.concepts || options.measures; }

bool holds_triples(Format format) { return !io::holds_instances(format) && format != Format::owl_functional; }

model::Filter filter_of(const ConvertOptions& options) { return {options.keep, options.drop, options.no_geometry}; }

LoadedGraph graph_named(std::string name, rdf::Graph graph) {
  return {std::move(name), std::make_shared<rdf::Graph>(std::move(graph))};
}

// OWL tools take an undeclared property for an annotation, and many do not follow imports.
void declare_terms(rdf::Graph& concepts) {
  std::vector<std::pair<std::string, std::string_view>> declarations;
  for (rdf::Graph::Id id = 1; id < concepts.terms().size(); ++id) {
    const rdf::Term term = concepts.terms().term(id);
    const dataset::OwnTerm* own = term.is_iri() ? dataset::find_own_term(term.value) : nullptr;
    if (own != nullptr) declarations.emplace_back(term.value, own->kind_in_owl());
  }
  const rdf::Graph::Id type = concepts.terms().find(rdf::iri(rdf::rdf_type));
  for (const rdf::Graph::Statement& statement : concepts.statements()) {
    const std::string_view object = concepts.terms().term(statement.object).value;
    if (statement.predicate == type && object.starts_with(toolbox::detail::plib_namespace))
      declarations.emplace_back(object, "Class");
  }
  for (const auto& [iri, kind] : declarations)
    concepts.add({rdf::iri(iri), rdf::iri(rdf::rdf_type), rdf::iri(std::string(rdf::ns::owl).append(kind))});
  concepts.finish();
}

// One document is one ontology, so the header stays out.
rdf::Graph toolbox_axioms() {
  const rdf::Graph& ontology = dataset::toolbox_ontology();
  const rdf::Dictionary& terms = ontology.terms();
  rdf::Graph axioms;
  for (const rdf::Graph::Statement& statement : ontology.statements()) {
    if (terms.term(statement.subject).value != toolbox_ontology_iri)
      axioms.add({terms.term(statement.subject), terms.term(statement.predicate), terms.term(statement.object)});
  }
  axioms.finish();
  return axioms;
}

void require_place_for_view(const ConvertOptions& options, Format format) {
  if (!holds_triples(format)) throw Error("the BOT view is triples; choose a format other than p21, p28 or ofn");
  bot::require_options_for_view(options);
  bot::refuse_with_view(!options.keep.empty() || !options.drop.empty(), "--keep or --drop");
  bot::refuse_with_view(adds_concepts(options), "--concepts or --measures");
  bot::refuse_with_view(options.infer == Inference::types, "--infer types");
  bot::refuse_with_view(options.tbox == TBox::inlined, "--tbox inline");
  bot::refuse_with_view(options.profile != Profile::dl, "--profile");
}

}  // namespace

void require_place_for(const ConvertOptions& options, Format format) {
  if (options.view == View::bot) require_place_for_view(options, format);
  if (options.derived && io::holds_instances(format)) throw Error("Part 21 has no place for derived attributes");
  if ((adds_concepts(options) || infers(options)) && !holds_triples(format))
    throw Error("concepts and inferred facts are triples; choose a format other than p21, p28 or ofn");
  if (infers(options) && !filter_of(options).is_empty())
    throw Error("what is inferred would name dropped instances; filter first, and infer from the result");
}

Conversion::Conversion(std::vector<loading::Loaded> all, Format format, const mapping::Settings& settings,
                       const ConvertOptions& options, Diagnostics& diagnostics)
    : format_(format), settings_(settings), options_(options), diagnostics_(diagnostics) {
  if (options.view == View::bot) views_ = bot::take_views(all, options, diagnostics);
  for (loading::Loaded& loaded : all) take(std::move(loaded));
  if (reasons(options)) add_inferred();
  if (infers(options)) add_supertypes();
  if (adds_concepts(options)) add_concepts();
  apply_filter();
}

// RDF passes through as it is, unless the options ask for what only a model can give.
bool Conversion::needs_model(const rdf::Graph& graph) const {
  if (!holds_triples(format_) || !filter_of(options_).is_empty()) return true;
  const bool changes_any = options_.derived || adds_concepts(options_) || !options_.base.empty() ||
                           options_.profile != Profile::dl || options_.tbox != TBox::imported;
  return std::ranges::any_of(mapping::origins_of(graph), [&](const mapping::Origin& origin) {
    const bool has_other_names = origin.mapping != settings_.name || origin.space != settings_.chosen_namespace;
    return changes_any || (!options_.mapping.empty() && has_other_names);
  });
}

void Conversion::take(loading::Loaded loaded) {
  if (auto* graph = std::get_if<LoadedGraph>(&loaded); graph != nullptr && !needs_model(*graph->graph)) {
    graphs_.push_back(std::move(*graph));
    return;
  }
  LoadedModel model = loading::as_model(std::move(loaded), options_, diagnostics_);
  // One that was rebuilt may have been written with another mapping.
  model.naming = mapping::InstanceNaming::of(settings_);
  loading::derive(model, options_, diagnostics_);
  const auto twin = std::ranges::find(models_, model.base, &LoadedModel::base);
  if (twin != models_.end()) throw Error({model.name}, fmt::format("this would get the same IRIs as {}", twin->name));

  const auto has_its_schema = [&](const mapping::Vocabulary& known) {
    return known.loaded().schema == model.schema.schema;
  };
  if (!io::holds_instances(format_) && std::ranges::none_of(vocabularies_, has_its_schema))
    vocabularies_.emplace_back(model.schema, settings_, options_.profile);
  models_.push_back(std::move(model));
}

const mapping::Vocabulary& Conversion::vocabulary_of(const LoadedModel& model) const {
  const auto schema_of = [](const mapping::Vocabulary& vocabulary) { return vocabulary.loaded().schema; };
  return *std::ranges::find(vocabularies_, model.schema.schema, schema_of);
}

// The reasoner's graph replaces the stated RDF, which it has too, with the labels that its blank nodes have there.
void Conversion::add_inferred() {
  dataset::Sources sources{{models_.begin(), models_.end()}};
  sources.loaded.insert(sources.loaded.end(), graphs_.begin(), graphs_.end());
  sources.views = std::exchange(views_, {});
  DatasetOptions options = dataset::reasoning_with(options_, options_.rules);
  options.tbox = options_.tbox;
  // The models have their derived attributes already.
  options.derived = false;
  dataset::Knowledge knowledge(std::move(sources), options, diagnostics_);
  design::warn_of_names(knowledge, diagnostics_);
  design::warn_of_design(knowledge, diagnostics_);
  graphs_ = {graph_named("", design::inferred_graph_of(knowledge))};
}

void Conversion::add_concepts() {
  for (const LoadedModel& model : models_) {
    rdf::Graph& concepts =
        concepts_.emplace_back(documents::concepts_of(model, options_.measures, options_, diagnostics_));
    declare_terms(concepts);
  }
}

void Conversion::add_supertypes() {
  rdf::Graph types;
  for (const LoadedModel& loaded : models_) {
    std::vector<std::vector<std::string>> classes_by_layout;
    for (const model::Layout& layout : loaded.model->names.layouts()) {
      std::vector<std::string>& classes = classes_by_layout.emplace_back();
      for (const express::Entity* above : layout.supertypes()) classes.push_back(vocabulary_of(loaded).iri(*above));
    }
    for (const model::Instance& instance : loaded.model->instances()) {
      base::stop_if_cancelled();
      const std::string subject = loaded.naming.iri(*loaded.model, loaded.base, instance.id);
      for (const std::string& superclass : classes_by_layout[instance.layout->index])
        types.add({rdf::iri(subject), rdf::iri(rdf::rdf_type), rdf::iri(superclass)});
    }
  }
  types.finish();
  graphs_.push_back(graph_named("", std::move(types)));
}

void Conversion::apply_filter() {
  const model::Filter filter = filter_of(options_);
  if (filter.is_empty() || models_.empty()) return;
  std::vector<std::string> names = filter.keep;
  names.insert(names.end(), filter.drop.begin(), filter.drop.end());
  for (const std::string& name : names) {
    const auto knows_it = [&](const LoadedModel& loaded) { return model::knows_entity(*loaded.model, name); };
    if (std::ranges::none_of(models_, knows_it))
      throw Error(
          fmt::format("cannot keep or drop '{}': {} has no such entity", name, models_.front().schema.entry.id));
  }
  for (const LoadedModel& loaded : models_) model::apply(filter, *loaded.model);
}

std::vector<rdf::Prefix> Conversion::prefixes() const {
  std::vector<rdf::Prefix> all;
  for (std::size_t i = 0; i < models_.size(); ++i) {
    all.push_back({i == 0 ? "" : fmt::format("m{}", i + 1), models_[i].base});
    const std::vector<rdf::Prefix>& of_schema = vocabulary_of(models_[i]).prefixes();
    all.insert(all.end(), of_schema.begin(), of_schema.end());
    all.push_back({"p21", std::string(mapping::part21_namespace)});
    if (options_.tbox == TBox::inlined) all.push_back({"express", std::string(mapping::express_namespace)});
  }
  for (const bot::ModelView& view : views_)
    all.insert(all.end(), view.content.graph->prefixes().begin(), view.content.graph->prefixes().end());
  for (const LoadedGraph& loaded : graphs_)
    all.insert(all.end(), loaded.graph->prefixes().begin(), loaded.graph->prefixes().end());
  for (const rdf::Graph& concepts : concepts_)
    all.insert(all.end(), concepts.prefixes().begin(), concepts.prefixes().end());
  return all;
}

void Conversion::write_instances(base::Output& output) const {
  if (models_.size() != 1) throw Error(fmt::format("a Part 21 file holds one model, and there are {}", models_.size()));
  const LoadedModel& loaded = models_.front();
  const base::Progress progress = loading::progress_of(options_, "writing");
  base::Log log(loaded.name);
  if (format_ == Format::part21) {
    exchange::write_part21(*loaded.model, output, options_.threads, progress, log);
  } else {
    if (!loaded.model->interface.signatures.empty())
      diagnostics_.add({Severity::warning, {loaded.name}, "a signature is left out, as it would not hold for XML"});
    exchange::write_part28(*loaded.model, loaded.schema.id(), output, options_.threads, progress);
  }
  log.flush(diagnostics_, options_.strict);
}

void Conversion::write_rdf(rdf::Document& document) const {
  std::vector<rdf::Ontology> headers;
  for (const LoadedModel& loaded : models_) {
    headers.push_back(
        mapping::abox_header(*loaded.model, vocabulary_of(loaded), loaded.base, options_.tbox == TBox::imported));
    if (imports_toolbox()) headers.back().imports.emplace_back(toolbox_ontology_iri);
  }
  // The functional syntax has all imports before any axiom.
  const bool headers_come_first = format_ == Format::owl_functional;
  if (headers_come_first) rdf::write_ontologies(headers, document);
  for (std::size_t i = 0; i < models_.size(); ++i) {
    const LoadedModel& loaded = models_[i];
    base::Log log(loaded.name);
    document.switch_graph(rdf::iri(headers[i].iri));
    if (!headers_come_first) rdf::write_ontologies({&headers[i], 1}, document);
    mapping::write_abox(*loaded.model, vocabulary_of(loaded), loaded.base, document, options_.threads,
                        loading::progress_of(options_, "writing"), log);
    log.flush(diagnostics_, options_.strict);
    if (adds_concepts(options_)) rdf::write_graph(concepts_[i], document, rdf::iri(headers[i].iri));
  }
  for (const bot::ModelView& view : views_)
    rdf::write_graph(*view.content.graph, document, rdf::iri(mapping::ontology_of_base(view.base)));
  for (const LoadedGraph& loaded : graphs_) rdf::write_graph(*loaded.graph, document);
  if (options_.tbox == TBox::inlined) {
    if (!concepts_.empty()) rdf::write_graph(toolbox_axioms(), document, rdf::iri(toolbox_ontology_iri));
    for (const mapping::Vocabulary& vocabulary : vocabularies_) {
      document.switch_graph(rdf::iri(vocabulary.ontology_iri()));
      rdf::write_axioms({.axioms = mapping::make_tbox(vocabulary).axioms}, document);
    }
  }
  document.finish();
  if (document.lost_characters()) {
    diagnostics_.add({options_.strict ? Severity::error : Severity::warning,
                      {},
                      "XML cannot hold a control character, so U+FFFD is written; Turtle keeps it"});
  }
}

}  // namespace stepgraph::converting
