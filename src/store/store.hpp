#pragma once

#include <deque>
#include <shared_mutex>

#include "rdf/owl.hpp"
#include "store/model_source.hpp"

namespace stepgraph::store {

/// One source of triples in a dataset.
struct Graph {
  std::unique_ptr<Source> source;
  /// Unbound for a graph that has none. Several may share a name.
  TermId name = unbound;
  /// Another name by which a query may ask for it.
  TermId alias = unbound;
  /// Whether it is part of the default graph, and whether `GRAPH ?g` ranges over it.
  bool is_default = true;
  bool is_listed = true;
  std::map<Key, TablePtr> tables;
};

/// The union of some graphs. Its tables never change once they are made.
class View {
 public:
  explicit View(std::vector<Graph*> graphs) : graphs_(std::move(graphs)) {}

  /// Makes the tables that are missing, with one pass over each graph.
  void prepare(std::vector<Key> keys);
  const Table& table(const Key& key);
  /// Every predicate that has triples, with its table.
  const std::vector<std::pair<TermId, const Table*>>& all_tables();
  /// Whether a node of a model is in one of these graphs.
  bool has_model(const ModelSource* model) const;
  /// All tables, or where that would mean walking a model, those that are already made.
  std::vector<const Table*> tables_at_hand();

 private:
  std::vector<Graph*> graphs_;
  std::map<Key, TablePtr> tables_;
  std::optional<std::vector<std::pair<TermId, const Table*>>> all_;
};

/// Graphs, and the ids of their terms. Making tables adds terms, so a query holds `mutex` alone while it is planned and
/// shares it while it runs.
class Store {
 public:
  explicit Store(unsigned threads) : threads_(threads) {}
  Store(const Store&) = delete;

  std::shared_mutex mutex;
  unsigned threads() const { return threads_; }

  /// All models must be added before any term is interned, as their IRIs have ids of their own.
  Graph& add_model(ModelSource::Content content);
  Graph& add_source(std::unique_ptr<Source> source);
  /// Its blank nodes differ from all others.
  void add_ontology(const rdf::Ontology& ontology, GraphSource& graph);

  std::deque<Graph>& graphs() { return graphs_; }
  const std::vector<const ModelSource*>& models() const { return models_; }
  View& view_of(std::vector<Graph*> graphs);

  TermId intern(const rdf::Term& term);
  /// Unbound if it has no id yet.
  TermId find(const rdf::Term& term) const;
  const rdf::Dictionary& dictionary() const { return dictionary_; }
  const ModelSource& model_of(TermId node) const;

 private:
  TermId find_node(std::string_view iri) const;
  TermId add_node(const rdf::Node& node, GraphSource& graph);

  unsigned threads_;
  rdf::Dictionary dictionary_;
  std::deque<Graph> graphs_;
  std::vector<const ModelSource*> models_;
  base::StringMap<const ModelSource*> models_by_base_;
  std::map<std::vector<Graph*>, View> views_;
  std::size_t blanks_ = 0;

  /// The nodes of the instance that was last looked up by name, as a file's triples about one come together.
  mutable std::mutex lookup_mutex_;
  mutable const model::Instance* looked_up_ = nullptr;
  mutable base::StringMap<TermId> its_nodes_;
};

}  // namespace stepgraph::store
