#include "stepgraph/convert.hpp"

#include <algorithm>

#include "convert/convert.hpp"
#include "convert/ontology.hpp"
#include "design/design.hpp"
#include "documents/documents.hpp"
#include "exchange/part21.hpp"
#include "exchange/part28.hpp"
#include "loading/handles.hpp"
#include "mapping/abox.hpp"
#include "mapping/abox_header.hpp"
#include "mapping/catalog.hpp"
#include "mapping/rebuild.hpp"
#include "mapping/tbox.hpp"
#include "model/filter.hpp"
#include "rdf/iri.hpp"

namespace stepgraph {
namespace {

using loading::LoadedGraph;
using loading::LoadedModel;
using mapping::Vocabulary;

class Conversion {
 public:
  /// `file` is where the output goes, if a TBox can lie beside it.
  Conversion(base::Output& output, std::optional<std::filesystem::path> file, Format format,
             const ConvertOptions& options, Diagnostics& diagnostics)
      : options_(options),
        diagnostics_(diagnostics),
        format_(format),
        settings_(loading::settings_of(options)),
        filter_{options.keep, options.drop, options.no_geometry},
        output_(output),
        file_(std::move(file)) {
    if (options_.derived && io::holds_instances(format_)) throw Error("Part 21 has no place for derived attributes");
    if ((options_.concepts || infers()) && (io::holds_instances(format_) || format_ == Format::owl_functional))
      throw Error("concepts and inferred facts are triples; choose a format other than p21, p28 or ofn");
  }

  const mapping::Settings& settings() const { return settings_; }

  void run(std::vector<loading::Loaded> all) {
    for (loading::Loaded& loaded : all) take(std::move(loaded));
    if (infers()) add_inferred();
    for (const LoadedModel& model : std::span(models_).first(options_.concepts ? models_.size() : 0))
      graphs_.push_back(
          {model.name, std::make_unique<rdf::Graph>(documents::concepts_of(model, options_, diagnostics_))});
    apply_filter();
    io::holds_instances(format_) ? write_instances() : write_rdf();
  }

 private:
  // RDF passes through as it is, unless the options ask for what only a model can give.
  bool needs_model(const rdf::Graph& graph) const {
    if (io::holds_instances(format_) || format_ == Format::owl_functional || !filter_.is_empty()) return true;
    const bool changes_any = options_.derived || options_.concepts || !options_.base.empty() ||
                             options_.profile != Profile::dl || options_.tbox != TBox::imported;
    return std::ranges::any_of(mapping::origins_of(graph), [&](const mapping::Origin& origin) {
      return changes_any || (!options_.mapping.empty() && origin.mapping != settings_.name);
    });
  }

  void take(loading::Loaded loaded) {
    auto* graph = std::get_if<LoadedGraph>(&loaded);
    if (graph != nullptr && !needs_model(*graph->graph)) return graphs_.push_back(std::move(*graph));
    LoadedModel model =
        graph != nullptr ? loading::rebuild(*graph, options_, diagnostics_) : std::get<LoadedModel>(std::move(loaded));
    loading::derive(model, options_, diagnostics_);
    const auto twin = std::ranges::find(models_, model.base, &LoadedModel::base);
    if (twin == models_.end()) return models_.push_back(std::move(model));
    throw Error({model.name}, fmt::format("this would get the same IRIs as {}", twin->name));
  }

  bool infers() const { return options_.infer != Inference::none || !options_.rules.empty(); }

  // The reasoner's graph has the stated RDF too, with the labels that its blank nodes have there.
  void add_inferred() {
    if (!filter_.is_empty())
      throw Error("what is inferred would name dropped instances; filter first, and infer from the result");
    if (options_.infer == Inference::owl || !options_.rules.empty()) {
      std::vector<loading::Loaded> all(models_.begin(), models_.end());
      all.insert(all.end(), graphs_.begin(), graphs_.end());
      DatasetOptions options{{options_}, Inference::owl, options_.tbox, {}, false, options_.rules};
      options.derived = false;
      dataset::Knowledge knowledge(std::move(all), options, diagnostics_);
      design::warn_of_design(knowledge, diagnostics_);
      graphs_ = {{"", std::make_shared<rdf::Graph>(design::inferred_graph_of(knowledge))}};
    }
    rdf::Graph& types = *graphs_.emplace_back(LoadedGraph{"", std::make_shared<rdf::Graph>()}).graph;
    for (const LoadedModel& one : models_) {
      for (const model::Instance& instance : one.model->instances()) {
        const std::string subject = fmt::format("{}i{}", one.base, instance.id);
        for (const express::Entity* above : instance.layout->supertypes())
          types.add({rdf::iri(subject), rdf::iri(rdf::rdf_type), rdf::iri(vocabulary_of(one).iri(above->name))});
      }
    }
    types.finish();
  }

  void apply_filter() {
    if (filter_.is_empty()) return;
    for (const auto* names : {&filter_.keep, &filter_.drop}) {
      for (const std::string& name : *names) {
        if (std::ranges::any_of(models_, [&](const LoadedModel& one) { return model::knows_entity(*one.model, name); }))
          continue;
        throw Error(
            fmt::format("cannot keep or drop '{}': {} has no such entity", name, models_.front().schema.entry.id));
      }
    }
    for (const LoadedModel& one : models_) model::apply(filter_, *one.model);
  }

  void write_instances() {
    if (models_.size() > 1)
      throw Error(fmt::format("a Part 21 file holds one model, and there are {}", models_.size()));
    if (format_ == Format::part28) {
      if (!models_.front().model->interface.signatures.empty())
        diagnostics_.add(
            {Severity::warning, {models_.front().name}, "a signature is left out, as it would not hold for XML"});
      return exchange::write_part28(*models_.front().model, models_.front().schema.id(), output_, options_.threads,
                                    loading::progress_of(options_, "writing"));
    }
    base::Log log(models_.front().name);
    exchange::write_part21(*models_.front().model, output_, options_.threads, loading::progress_of(options_, "writing"),
                           log);
    log.flush(diagnostics_, options_.strict);
  }

  const Vocabulary& vocabulary_of(const LoadedModel& model) {
    const auto found = std::ranges::find_if(
        vocabularies_, [&](const Vocabulary& v) { return v.loaded().schema == model.schema.schema; });
    return found != vocabularies_.end() ? *found
                                        : vocabularies_.emplace_back(model.schema, settings_, options_.profile);
  }

  std::vector<rdf::Prefix> prefixes() {
    std::vector<rdf::Prefix> all;
    for (const LoadedModel& model : models_) {
      all.push_back({&model == models_.data() ? "" : fmt::format("m{}", &model - models_.data() + 1), model.base});
      all.push_back(vocabulary_of(model).prefix());
      all.push_back({"p21", std::string(mapping::part21_namespace)});
      if (options_.tbox == TBox::inlined) all.push_back({"express", std::string(mapping::express_namespace)});
    }
    for (const LoadedGraph& loaded : graphs_)
      all.insert(all.end(), loaded.graph->prefixes().begin(), loaded.graph->prefixes().end());
    return all;
  }

  void write_rdf() {
    rdf::Document document(format_, prefixes(), output_);
    std::vector<rdf::Ontology> headers;
    for (const LoadedModel& model : models_) {
      headers.push_back(
          mapping::abox_header(*model.model, vocabulary_of(model), model.base, options_.tbox == TBox::imported));
    }
    // The functional syntax has all imports before any axiom.
    if (format_ == Format::owl_functional) rdf::write_ontologies(headers, document);
    for (std::size_t i = 0; i < models_.size(); ++i) {
      const LoadedModel& model = models_[i];
      base::Log log(model.name);
      document.switch_graph(rdf::iri(headers[i].iri));
      if (format_ != Format::owl_functional) rdf::write_ontologies({&headers[i], 1}, document);
      mapping::write_abox(*model.model, vocabulary_of(model), model.base, document, options_.threads,
                          loading::progress_of(options_, "writing"), log);
      log.flush(diagnostics_, options_.strict);
    }
    for (const LoadedGraph& loaded : graphs_) rdf::write_graph(*loaded.graph, document);
    for (const Vocabulary& vocabulary : vocabularies_) {
      if (options_.tbox == TBox::inlined) write_inline(vocabulary, document);
    }
    document.finish();
    if (document.lost_characters()) {
      diagnostics_.add({options_.strict ? Severity::error : Severity::warning,
                        {},
                        "XML cannot hold a control character, so U+FFFD is written; Turtle keeps it"});
    }
    for (const Vocabulary& vocabulary : vocabularies_) {
      if (file_ && options_.tbox == TBox::imported) write_beside(vocabulary, *file_);
    }
  }

  static void write_inline(const Vocabulary& vocabulary, rdf::Document& document) {
    const std::string graph = vocabulary.ontology_iri();
    document.switch_graph(rdf::iri(graph));
    rdf::write_axioms({.axioms = mapping::make_tbox(vocabulary).axioms}, document);
  }

  // In the output's syntax, if that is one that every OWL tool reads.
  void write_beside(const Vocabulary& vocabulary, const std::filesystem::path& file) const {
    const Format format = format_ == Format::rdf_xml || format_ == Format::owl_functional ? format_ : Format::turtle;
    const std::string name = fmt::format("{}{}.tbox{}", vocabulary.loaded().id(), vocabulary.variant('.'),
                                         usual_ending(file_format_of(format)));
    if (file.filename() == name) throw Error({file.string()}, "this is the name that the TBox gets; choose another");
    io::Target target(Destination::file(file.parent_path() / name));
    mapping::enter_in_catalog(file.parent_path(), vocabulary.ontology_iri(), name);
    converting::write_tbox(vocabulary, format, target);
  }

  const ConvertOptions& options_;
  Diagnostics& diagnostics_;
  Format format_;
  mapping::Settings settings_;
  model::Filter filter_;
  base::Output& output_;
  std::optional<std::filesystem::path> file_;
  std::vector<LoadedModel> models_;
  std::vector<LoadedGraph> graphs_;
  std::deque<Vocabulary> vocabularies_;
};

}  // namespace

void convert(const std::vector<Input>& inputs, const Destination& destination, const ConvertOptions& options,
             Diagnostics& diagnostics) {
  if (inputs.empty()) throw Error("there is no input to convert");
  io::Target target(destination);
  Conversion conversion(target.output(), target.regular_file(), io::format_for(destination, options.format), options,
                        diagnostics);
  conversion.run(loading::load(inputs, options, conversion.settings(), diagnostics));
  target.commit();
}

void converting::write_converted(std::vector<Loaded> loaded, base::Output& output, const ConvertOptions& options,
                                 Diagnostics& diagnostics) {
  Conversion(output, {}, *options.format, options, diagnostics).run(std::move(loaded));
}

}  // namespace stepgraph
