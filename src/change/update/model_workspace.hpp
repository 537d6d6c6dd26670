#pragma once

#include "change/update/instance_edits.hpp"
#include "change/update/workspace.hpp"
#include "dataset/knowledge.hpp"
#include "exchange/original.hpp"

namespace stepgraph::change {

/// A model as the default graph. What is deleted and inserted lies over it, and reaches its instances as late as can
/// be, as a later operation may complete what an earlier one has begun.
class ModelWorkspace final : public Workspace {
 public:
  ModelWorkspace(loading::LoadedModel loaded, const exchange::Original& original, std::string request_name,
                 const UpdateOptions& update_options, Diagnostics& to_tell);

  std::vector<rdf::Prefix> prefixes() override;
  void solve(const sparql::Query& query, Visit visit) override;
  void erase(const Statement& statement, base::Position at) override;
  TermId graph_named(const rdf::Term& graph_name) override;
  std::vector<Statement> statements_in(TermId graph) override;
  void clear(TermId graph, base::Position at) override;

  /// Returns the records that have changed, or refuses the update.
  std::vector<exchange::Revision> finish();

 private:
  dataset::Knowledge& knowledge();
  void lay_changes_over(dataset::Knowledge& known) const;
  Edit edit_for(const Statement& statement, bool is_insertion, base::Position at) const;
  Edits pending_edits() const;
  void change_model();

  loading::LoadedModel loaded_;
  const exchange::Original& original_;
  std::map<Statement, base::Position> deleted_;
  /// It is null once a pattern has used it, until the next one.
  std::unique_ptr<dataset::Knowledge> knowledge_;
  std::shared_ptr<const mapping::Vocabulary> vocabulary_;
  std::vector<rdf::Prefix> model_prefixes_;
  std::optional<Refuser> refuser_;
  Causes causes_;
};

}  // namespace stepgraph::change
