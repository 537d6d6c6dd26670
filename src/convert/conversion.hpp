#pragma once

#include <deque>

#include "bot/view.hpp"
#include "loading/loaded.hpp"
#include "mapping/vocabulary.hpp"
#include "rdf/document.hpp"
#include "stepgraph/convert.hpp"

namespace stepgraph::converting {

inline constexpr std::string_view toolbox_ontology_iri = "urn:stepgraph:toolbox";

/// Throws if the options ask for what the format has no place for.
void require_place_for(const ConvertOptions& options, Format format);

/// The models and graphs that go into one document, with all that the options add and take away.
class Conversion {
 public:
  Conversion(std::vector<loading::Loaded> all, Format format, const mapping::Settings& settings,
             const ConvertOptions& options, Diagnostics& diagnostics);

  const std::vector<loading::LoadedModel>& models() const { return models_; }
  /// One for each schema of the models.
  const std::deque<mapping::Vocabulary>& vocabularies() const { return vocabularies_; }
  std::vector<rdf::Prefix> prefixes() const;
  bool imports_toolbox() const { return !concepts_.empty() && options_.tbox == TBox::imported; }

  /// For Part 21 and Part 28. Throws unless there is exactly one model.
  void write_instances(base::Output& output) const;
  /// For the other formats. It finishes the document.
  void write_rdf(rdf::Document& document) const;

 private:
  bool needs_model(const rdf::Graph& graph) const;
  void take(loading::Loaded loaded);
  void add_inferred();
  void add_concepts();
  void add_supertypes();
  void apply_filter();
  const mapping::Vocabulary& vocabulary_of(const loading::LoadedModel& model) const;

  Format format_;
  const mapping::Settings& settings_;
  const ConvertOptions& options_;
  Diagnostics& diagnostics_;
  std::vector<loading::LoadedModel> models_;
  std::vector<loading::LoadedGraph> graphs_;
  std::vector<bot::ModelView> views_;
  /// One for each model, if the options ask for them.
  std::deque<rdf::Graph> concepts_;
  std::deque<mapping::Vocabulary> vocabularies_;
};

}  // namespace stepgraph::converting
