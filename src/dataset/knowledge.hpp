#pragma once

#include <set>

#include "dataset/query.hpp"
#include "loading/inputs.hpp"
#include "reason/reasoner.hpp"
#include "sparql/execute.hpp"
#include "stepgraph/query.hpp"

namespace stepgraph::dataset {

using namespace loading;

/// The prefixes that every query may use without declaring them.
std::vector<rdf::Prefix> standard_prefixes();

/// Copies an RDF graph into a store, and returns a graph of the store for each of its own, the default one first.
/// Its blank nodes stay apart from those of all others. `supertypes` are by class.
std::vector<store::Graph*> add_graph(store::Store& store, const rdf::Graph& graph,
                                     const base::StringMap<std::vector<std::string>>& supertypes = {});

/// Of ontologies/cpm.ttl and oam.ttl.
const std::vector<LoadedGraph>& product_ontologies();
bool uses_product_ontologies(const rdf::Graph& graph);
/// Defined by the build.
std::string_view embedded_file(std::string_view name);

/// A store, with what it takes to put a person's query to it: prefixes, TBoxes, and the names that mean something.
class Knowledge {
 public:
  Knowledge(std::span<const Input> inputs, const DatasetOptions& options, Diagnostics& diagnostics);
  Knowledge(std::vector<Loaded> loaded, const DatasetOptions& options, Diagnostics& diagnostics);

  /// Parses and plans a query, gives it to `use`, and reports what there is to say about it, even if that throws.
  void execute(const Query& query, const QueryLimits& limits, Diagnostics& diagnostics,
               const std::function<void(sparql::Execution&, const sparql::Query&, base::Log&)>& use);

  /// The text of each value of each solution.
  std::vector<std::vector<std::string>> rows_of(const std::string& query);

  bool has_models() const { return !store_.models().empty(); }
  const std::vector<rdf::Prefix>& prefixes() const { return prefixes_; }
  bool is_strict() const { return strict_; }

  // inference.cpp. All but the first need reasoning.
  static constexpr std::string_view inferred_graph = "urn:stepgraph:inferred";
  bool has_reasoned() const { return reasoner_ != nullptr; }
  const reason::Reasoner& reasoner() const { return *reasoner_; }
  bool matches_by_rule() const { return matches_by_rule_; }
  std::string name_of(store::TermId id) const;
  /// Empty for what is no IRI.
  std::string iri_of(store::TermId id) const;
  std::string derivation_of(std::span<const reason::Triple> triples) const;
  std::string why(const std::string& pattern, Diagnostics& diagnostics);

 private:
  struct Known {
    std::shared_ptr<const mapping::Vocabulary> vocabulary;
    store::Graph* tbox = nullptr;
    /// Filled when a query first needs them.
    std::set<std::string> names;
  };

  struct Named {
    store::Graph* graph;
    std::string base, file;
    bool is_default;
  };

  explicit Knowledge(const DatasetOptions& options);
  void take_indexed(std::vector<Input>& inputs, const DatasetOptions& options, Diagnostics& diagnostics);
  /// But for those with one of `bases`.
  void add_indexed(const mapping::Settings& settings, const std::set<std::string>& bases, const DatasetOptions& options,
                   std::vector<Named>& named);
  /// What came from the first `default_count` inputs makes the default graph.
  void take(std::vector<Loaded> loaded, std::size_t default_count, const std::vector<std::string>& schemas,
            const DatasetOptions& options, Diagnostics& diagnostics);
  Known& know(const schemas::LoadedSchema& schema, const mapping::Settings& settings);
  void add(LoadedGraph& loaded, const DatasetOptions& options, bool is_default, Diagnostics& diagnostics);
  void place(store::Graph& graph, const std::string& name, const std::string& alias, bool is_default);
  void add_prefix(const std::string& name, const std::string& iri);
  bool is_about_the_schema(const sparql::Query& query) const;
  /// Of every model, made on the first call.
  std::vector<store::Graph*> concepts(Diagnostics& diagnostics);
  void add_product_ontologies();
  void infer(const DatasetOptions& options, bool has_table, Diagnostics& diagnostics);
  bool is_in_the_data(std::string_view iri) const;
  void check_names(const sparql::Query& query, base::Log& log);

  store::Store store_;
  /// How many terms the RDF inputs brought.
  std::size_t loaded_terms_ = 0;
  Inference infer_;
  TBox tbox_;
  bool strict_;
  bool names_inputs_;
  std::deque<Known> known_;
  std::vector<rdf::Prefix> prefixes_;
  std::mutex names_mutex_;

  Options options_;
  /// The default graph's models whose concepts are not made yet.
  std::deque<LoadedModel> without_concepts_;
  std::vector<Input> indexed_;
  std::vector<store::Graph*> concepts_;
  std::mutex concepts_mutex_;

  std::vector<store::Graph*> ontologies_;
  /// The RDF that is reasoned over, with the names of its files.
  std::deque<std::pair<store::Graph*, std::string>> stated_;
  std::vector<rdf::Prefix> prefixes_of_inputs_;
  std::unique_ptr<reason::Reasoner> reasoner_;
  bool matches_by_rule_ = false;
};

}  // namespace stepgraph::dataset
