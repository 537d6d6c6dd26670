#pragma once

#include <deque>
#include <set>
#include <shared_mutex>

#include "rdf/owl.hpp"
#include "store/stored_source.hpp"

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
  /// Whether only the queries that ask for it see it.
  bool is_dormant = false;
  std::map<Key, TablePtr> tables;
};

/// The union of some graphs. Its tables never change once they are made.
class View {
 public:
  View(const Store& store, std::vector<Graph*> graphs);

  /// Makes the tables that are missing, with one pass over each graph.
  void prepare(std::vector<Key> keys);
  const Table& table(const Key& key);
  /// Every predicate that has triples, with its table.
  const std::vector<std::pair<TermId, const Table*>>& all_tables();
  /// Whether a node of a model is in one of these graphs.
  bool has_model(const Nodes* model) const;
  /// All tables, or where that would mean walking a model, those that are already made.
  std::vector<const Table*> tables_at_hand();

 private:
  const Store& store_;
  std::vector<Graph*> graphs_;
  /// Sorted.
  std::vector<const Nodes*> models_;
  std::map<Key, TablePtr> tables_;
  std::optional<std::vector<std::pair<TermId, const Table*>>> all_;
};

/// Thrown by what would change a store that is only shared.
struct MustChange {};

/// Graphs, and the ids of their terms. Queries share it, unless planning one has to make a table or add a term.
class Store {
 public:
  explicit Store(unsigned threads) : threads_(threads) {}
  Store(const Store&) = delete;

  /// One who waits to be alone comes before those who arrive later.
  std::shared_lock<std::shared_mutex> share();
  class Alone {
   public:
    explicit Alone(Store& store)
        : store_(store),
          turn_(store.queue_),
          lock_(store.mutex_),
          was_shared_(std::exchange(store.is_shared_, false)) {}
    Alone(const Alone&) = delete;
    ~Alone() { store_.is_shared_ = was_shared_; }

   private:
    Store& store_;
    std::lock_guard<std::mutex> turn_;
    std::lock_guard<std::shared_mutex> lock_;
    bool was_shared_;
  };
  void require_alone() const {
    if (is_shared_) throw MustChange();
  }
  /// Until this is called there is one thread, which may change it.
  void begin_sharing() { is_shared_ = true; }

  unsigned threads() const { return threads_; }

  /// All models must be added before any term is interned, as their IRIs have ids of their own.
  Graph& add_model(ModelSource::Content content);
  Graph& add_stored(StoredSource::Content content);
  Graph& add_source(std::unique_ptr<Source> source);
  /// Its blank nodes differ from all others.
  void add_ontology(const rdf::Ontology& ontology, GraphSource& graph);

  std::deque<Graph>& graphs() { return graphs_; }
  const std::vector<const Nodes*>& models() const { return models_; }
  View& view_of(std::vector<Graph*> graphs);

  TermId intern(const rdf::Term& term);
  /// Unbound if it has no id yet.
  TermId find(const rdf::Term& term) const;
  const rdf::Dictionary& dictionary() const { return dictionary_; }
  /// Gives a class or a property an id if a stored model has it, as that has told none of its names.
  void learn(std::string_view iri);
  const Nodes& model_of(TermId node) const;

 private:
  std::uint64_t next_block() const;
  Graph& add_nodes(std::unique_ptr<Nodes> model);
  TermId find_node(std::string_view iri) const;
  TermId add_node(const rdf::Node& node, GraphSource& graph);

  std::mutex queue_;
  std::shared_mutex mutex_;
  bool is_shared_ = false;
  unsigned threads_;
  rdf::Dictionary dictionary_;
  std::deque<Graph> graphs_;
  std::vector<const Nodes*> models_;
  std::vector<const StoredSource*> stored_;
  std::unordered_map<std::string_view, const Nodes*> models_by_base_;
  /// The longest comes first, as one base may start with another.
  std::set<std::size_t, std::greater<>> base_sizes_;
  std::map<std::vector<Graph*>, View> views_;
  std::size_t blanks_ = 0;

  mutable std::mutex lookup_mutex_;
  mutable Cache looked_up_;
};

}  // namespace stepgraph::store
