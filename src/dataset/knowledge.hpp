#pragma once

#include "dataset/reasoning.hpp"
#include "dataset/spelling.hpp"
#include "dataset/unit_functions.hpp"
#include "sparql/execute.hpp"

namespace stepgraph::dataset {

/// The instance that a term is, or whose value it is.
struct InstanceOfTerm {
  const model::Model* model = nullptr;
  const model::Instance* instance = nullptr;
  bool is_a_value = false;
};

/// The options for a dataset that reasons with these SWRL files.
DatasetOptions reasoning_with(const Options& options, const std::vector<std::filesystem::path>& rules);

/// Models and graphs that a person's query can be put to. Threads may query it at the same time.
class Knowledge {
 public:
  Knowledge(Sources sources, const DatasetOptions& options, Diagnostics& diagnostics);

  using Use = std::function<void(sparql::Execution&, const sparql::Query&, base::Log&)>;
  /// Parses and plans a query, gives it to `use`, and reports what there is to say about it, even if that throws.
  void execute(const Query& query, const QueryLimits& limits, Diagnostics& diagnostics, const Use& use);

  /// The same for a query that is parsed already, with the prefixes of this dataset. `name` is for messages.
  void execute_parsed(const sparql::Query& query, const std::string& name, const QueryLimits& limits,
                      Diagnostics& diagnostics, const Use& use);

  /// The same for a rule, whose doubts are known before `use` is called. It is about the inputs, and no other files.
  void execute_rule(const Query& query, std::vector<Doubt>& doubts, Diagnostics& diagnostics, const Use& use);

  /// For a query that is run elsewhere, after it has been planned.
  std::vector<Doubt> doubts_of(const sparql::Query& query);
  std::span<const sparql::AddedFunction> functions() const { return unit_functions_.all(); }

  struct NameDoubt {
    std::string file;
    Doubt doubt;
  };
  /// The unknown names in the RDF inputs and the SWRL rules.
  std::vector<NameDoubt> doubts_of_inputs();

  using Visit = std::function<void(const sparql::Execution&, std::span<const rdf::Term>)>;
  /// Runs one of the library's own queries, which may name what a model's schema lacks.
  void for_each_row(const std::string& query, const Visit& visit);
  /// The text of each value of each solution of such a query.
  std::vector<std::vector<std::string>> rows_of(const std::string& query);

  /// How the facts that fit a triple pattern were derived. Throws without reasoning.
  std::string why(const std::string& pattern, Diagnostics& diagnostics);

  /// Nothing for a term that is of no model in memory.
  std::optional<InstanceOfTerm> instance_of(store::TermId id) const;
  /// Unbound if the dataset does not have the term. No query may be running.
  store::TermId find(const rdf::Term& term) const { return contents_.store.find(term); }

  Contents& contents() { return contents_; }
  ConceptGraphs& concepts() { return concepts_; }

  bool has_models() const { return !contents_.store.models().empty(); }
  const std::vector<rdf::Prefix>& prefixes() const { return contents_.prefixes.all(); }
  bool is_strict() const { return is_strict_; }
  /// Null unless the inference is Inference::owl.
  const Reasoning* reasoning() const { return reasoning_.get(); }

 private:
  sparql::Additions additions_for(const sparql::Query& query);
  void run(const sparql::Query& parsed, const std::string& name, const QueryLimits& limits, std::vector<Doubt>& doubts,
           Diagnostics& diagnostics, const Use& use);

  Contents contents_;
  ConceptGraphs concepts_;
  UnitFunctions unit_functions_;
  SpellChecker spelling_;
  std::unique_ptr<Reasoning> reasoning_;
  bool is_strict_;
  bool has_external_files_;
  std::once_flag external_files_noted_;
};

}  // namespace stepgraph::dataset
