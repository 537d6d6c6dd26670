#pragma once

#include <mutex>

#include "dataset/known_model.hpp"
#include "toolbox/concepts/concepts.hpp"

namespace stepgraph::dataset {

/// Keeps what there is to say while tables are made, until a query hands it over. Each message is told once.
class PendingMessages {
 public:
  void add(const Diagnostics& messages);
  void flush(Diagnostics& diagnostics);

 private:
  std::mutex mutex_;
  std::set<std::string> known_;
  std::vector<Diagnostic> pending_;
};

/// Writes one model's concepts as often as it is asked to.
class ModelConcepts {
 public:
  ModelConcepts(const KnownModel& model, const Options& options, PendingMessages& messages)
      : model_(model), options_(options), messages_(messages) {}

  /// A model whose instances cannot be had gets a warning, and has no concepts.
  void write(rdf::TripleSink& sink, const toolbox::detail::Selection& selection);

 private:
  std::shared_ptr<toolbox::detail::Tree> open(Diagnostics& diagnostics);

  const KnownModel& model_;
  const Options& options_;
  PendingMessages& messages_;
  /// It is not kept for a stored model, so that a whole store need not fit into memory.
  std::shared_ptr<toolbox::detail::Tree> tree_;
  /// RDF has each instance under one name only, whereas the store also finds a model's by their plain names.
  mapping::InstanceNaming naming_in_rdf_;
};

/// A model's concepts as a graph. Each batch of tables costs one walk, over just the things that have them.
class ConceptSource final : public store::Source {
 public:
  ConceptSource(store::Store& store, ModelConcepts& concepts, toolbox::detail::Topic topic, bool stops_at_components)
      : store_(store), concepts_(concepts), topic_(topic), stops_at_components_(stops_at_components) {}

  std::vector<store::TermId> predicates() override;
  std::vector<store::Pairs> pairs_of(std::span<const store::Key> keys) override;

 private:
  store::GraphSource triples_for(toolbox::detail::Selection selection);

  store::Store& store_;
  ModelConcepts& concepts_;
  toolbox::detail::Topic topic_;
  bool stops_at_components_;
  /// Only a walk over everything shows which predicates there are, and their tables are asked for next.
  std::optional<store::GraphSource> everything_;
};

}  // namespace stepgraph::dataset
