#include "dataset/concept_source.hpp"

#include "dataset/concept_selection.hpp"
#include "documents/documents.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::dataset {
namespace {

class InterningSink final : public rdf::TripleSink {
 public:
  InterningSink(store::Store& store, store::GraphSource& graph) : store_(store), graph_(graph) {}

  // A thing's triples mostly come together.
  void add(const rdf::Quad& quad) override {
    if (quad.subject.value != subject_iri_) {
      subject_ = store_.intern(quad.subject);
      subject_iri_ = quad.subject.value;
    }
    graph_.add(subject_, store_.intern(quad.predicate), store_.intern(quad.object));
  }

 private:
  store::Store& store_;
  store::GraphSource& graph_;
  std::string subject_iri_;
  store::TermId subject_ = store::unbound;
};

}  // namespace

void PendingMessages::add(const Diagnostics& messages) {
  const std::lock_guard lock(mutex_);
  for (const Diagnostic& message : messages.all()) {
    if (known_.insert(to_string(message)).second) pending_.push_back(message);
  }
}

void PendingMessages::flush(Diagnostics& diagnostics) {
  const std::lock_guard lock(mutex_);
  for (Diagnostic& message : std::exchange(pending_, {})) diagnostics.add(std::move(message));
}

std::shared_ptr<toolbox::detail::Tree> ModelConcepts::open(Diagnostics& diagnostics) {
  try {
    const loading::LoadedModel loaded = model_.open(options_);
    if (std::holds_alternative<loading::LoadedGraph>(model_.content)) naming_in_rdf_ = loaded.naming;
    return documents::new_tree(loaded, true, options_, diagnostics);
  } catch (const Error& error) {
    if (!is_a_fault_of_the_input(error)) throw;
    diagnostics.add({options_.strict ? Severity::error : Severity::warning, error.diagnostic().location,
                     "tb: finds nothing here, as " + error.diagnostic().message});
    return nullptr;
  }
}

void ModelConcepts::write(rdf::TripleSink& sink, const toolbox::detail::Selection& selection) {
  Diagnostics diagnostics;
  const std::shared_ptr<toolbox::detail::Tree> tree = tree_ ? tree_ : open(diagnostics);
  messages_.add(std::exchange(diagnostics, {}));
  if (!tree) return;
  if (!model_.is_stored()) tree_ = tree;
  mapping::RenamingSink renaming(sink, naming_in_rdf_, *tree->own().model, tree->own().base);
  toolbox::detail::write_concepts(*tree, renaming, selection);
  tree->flush_notes(diagnostics, options_.strict);
  messages_.add(diagnostics);
}

store::GraphSource ConceptSource::triples_for(toolbox::detail::Selection selection) {
  selection.topic = topic_;
  selection.stops_at_components = stops_at_components_;
  store::GraphSource triples;
  InterningSink sink(store_, triples);
  concepts_.write(sink, selection);
  return triples;
}

std::vector<store::TermId> ConceptSource::predicates() {
  if (!everything_) everything_ = triples_for({});
  return everything_->predicates();
}

std::vector<store::Pairs> ConceptSource::pairs_of(std::span<const store::Key> keys) {
  if (everything_) return everything_->pairs_of(keys);
  // A key may hold an id of a query's own, for a name that the store has yet to meet. Such a name has no triples.
  const auto iri_of = [&](store::TermId id) {
    const bool is_named = id != store::unbound && store::tag_of(id) == store::Tag::stored;
    return is_named ? store_.dictionary().term(static_cast<rdf::Dictionary::Id>(id)).value : std::string_view();
  };
  ConceptSelector selector;
  bool has_any = false;
  for (const store::Key& key : keys) {
    const std::string_view type = iri_of(key.object);
    if (key.object != store::unbound && type.empty()) continue;
    const bool is_worked_out = topic_of(type.empty() ? iri_of(key.predicate) : type) != toolbox::detail::Topic::model;
    if (is_worked_out && topic_ == toolbox::detail::Topic::model) continue;
    if (selector.add(iri_of(key.predicate), type)) has_any = true;
  }
  if (!has_any) return std::vector<store::Pairs>(keys.size());
  return triples_for(selector.selection()).pairs_of(keys);
}

}  // namespace stepgraph::dataset
