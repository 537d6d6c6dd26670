#include "change/update/model_workspace.hpp"

#include <algorithm>

#include "change/update/concepts/concept_edits.hpp"
#include "change/update/header_edits.hpp"
#include "change/update/soundness.hpp"
#include "dataset/concept_selection.hpp"
#include "documents/documents.hpp"
#include "mapping/abox_header.hpp"
#include "rdf/iri.hpp"
#include "sparql/parse.hpp"

namespace stepgraph::change {
namespace {

bool is_of_concepts(const Edit& edit) {
  return dataset::is_a_term_of_concepts(edit.predicate.value == rdf::rdf_type ? edit.object.value
                                                                              : edit.predicate.value);
}

// The list of all instances, which says that they differ, follows the instances by itself.
bool is_of_the_list_of_instances(const Edit& edit) { return !edit.is_insertion && edit.subject.is_blank(); }

// The graph's tables are made here, without the hidden triples, before a pattern asks for them.
void hide(store::Graph& graph, const std::map<store::Key, std::set<std::pair<store::TermId, store::TermId>>>& hidden) {
  std::vector<store::Key> keys;
  keys.reserve(hidden.size());
  for (const auto& [key, pairs] : hidden) keys.push_back(key);
  std::vector<store::Pairs> lists = graph.source->pairs_of(keys);
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const auto& gone = hidden.at(keys[i]);
    std::erase_if(lists[i], [&](const store::Pair& pair) { return gone.contains({pair.key, pair.value}); });
    graph.tables[keys[i]] = std::make_shared<const store::Table>(std::move(lists[i]));
  }
}

}  // namespace

ModelWorkspace::ModelWorkspace(loading::LoadedModel loaded, const exchange::Original& original,
                               std::string request_name, const UpdateOptions& update_options, Diagnostics& to_tell)
    : Workspace(std::move(request_name), update_options, to_tell), loaded_(std::move(loaded)), original_(original) {
  vocabulary_ = knowledge().contents().schemas.front().vocabulary;
  model_prefixes_ = knowledge().prefixes();
  refuser_.emplace(name, model_prefixes_);
}

dataset::Knowledge& ModelWorkspace::knowledge() {
  if (!knowledge_)
    knowledge_ = std::make_unique<dataset::Knowledge>(dataset::Sources{.loaded = {loaded_}}, DatasetOptions{options},
                                                      diagnostics);
  return *knowledge_;
}

std::vector<rdf::Prefix> ModelWorkspace::prefixes() {
  std::vector<rdf::Prefix> all = model_prefixes_;
  std::ranges::move(Workspace::prefixes(), std::back_inserter(all));
  return all;
}

TermId ModelWorkspace::graph_named(const rdf::Term& graph_name) {
  const bool is_the_model =
      graph_name.value == mapping::ontology_of_base(loaded_.base) || graph_name.value == rdf::file_iri(loaded_.name);
  return is_the_model ? default_graph : Workspace::graph_named(graph_name);
}

void ModelWorkspace::erase(const Statement& statement, base::Position at) {
  Workspace::erase(statement, at);
  if (statement.graph == default_graph) deleted_.try_emplace(statement, at);
}

void ModelWorkspace::clear(TermId graph, base::Position at) {
  if (graph == default_graph)
    refuser_->refuse(at, "the model's graph cannot be emptied, as a Part 21 file needs its header");
  Workspace::clear(graph, at);
}

std::vector<Statement> ModelWorkspace::statements_in(TermId graph) {
  if (graph != default_graph) return Workspace::statements_in(graph);
  std::vector<Statement> all;
  solve(sparql::parse("SELECT ?s ?p ?o { ?s ?p ?o }", {name}), [&](std::span<const rdf::Term> triple) {
    all.push_back({default_graph, terms.intern(triple[0]), terms.intern(triple[1]), terms.intern(triple[2])});
  });
  return all;
}

void ModelWorkspace::lay_changes_over(dataset::Knowledge& known) const {
  store::Store& store = known.contents().store;
  const store::Store::Alone alone(store);
  store::Graph& of_model = *known.contents().models.front().graph;
  store::Graph& inserted = add_to(store);
  inserted.name = of_model.name;
  inserted.alias = of_model.alias;

  const store::TermId type = store.intern(rdf::iri(rdf::rdf_type));
  std::map<store::Key, std::set<std::pair<store::TermId, store::TermId>>> hidden;
  for (const auto& [statement, at] : deleted_) {
    const store::TermId predicate = store.intern(terms.term(statement.predicate));
    const std::pair ends(store.intern(terms.term(statement.subject)), store.intern(terms.term(statement.object)));
    hidden[{predicate}].insert(ends);
    if (predicate == type) hidden[{predicate, ends.second}].insert(ends);
  }
  if (!hidden.empty()) hide(of_model, hidden);
}

// Concepts are read from the instances, so they need all changes to have reached those.
void ModelWorkspace::solve(const sparql::Query& query, Visit visit) {
  const auto names_a_concept = [](const sparql::Query::Mention& mention) {
    return dataset::is_a_term_of_concepts(mention.iri);
  };
  if (std::ranges::any_of(query.mentions, names_a_concept) || std::ranges::any_of(pending_edits(), is_of_concepts))
    change_model();
  lay_changes_over(knowledge());
  knowledge().execute_parsed(
      query, name, options.limits, diagnostics,
      [&](sparql::Execution& execution, const sparql::Query&, base::Log&) { run(execution, visit); });
  knowledge_.reset();
}

Edit ModelWorkspace::edit_for(const Statement& statement, bool is_insertion, base::Position at) const {
  return {is_insertion, terms.term(statement.subject), terms.term(statement.predicate), terms.term(statement.object),
          at};
}

Edits ModelWorkspace::pending_edits() const {
  Edits edits;
  for (const auto& [statement, at] : deleted_) edits.push_back(edit_for(statement, false, at));
  for (const auto& [statement, at] : statements) {
    if (statement.graph == default_graph) edits.push_back(edit_for(statement, true, at));
  }
  return edits;
}

void ModelWorkspace::change_model() {
  for (const Statement& statement : context) {
    const auto deletion = deleted_.find(statement);
    if (deletion != deleted_.end() && !statements.contains(statement))
      refuser_->refuse(edit_for(statement, false, deletion->second), "it is in a file that is only read");
  }
  Edits of_header;
  Edits of_instances;
  Edits of_concepts;
  const std::string ontology = mapping::ontology_of_base(loaded_.base);
  for (const Edit& edit : pending_edits()) {
    if (is_of_concepts(edit)) {
      of_concepts.push_back(edit);
    } else if (edit.subject == rdf::iri(ontology)) {
      of_header.push_back(edit);
    } else if (!is_of_the_list_of_instances(edit)) {
      of_instances.push_back(edit);
    }
  }
  if (of_header.empty() && of_instances.empty() && of_concepts.empty()) return;

  knowledge_.reset();
  edit_header(of_header, *loaded_.model, *refuser_);
  if (!of_instances.empty()) {
    toolbox::detail::File file(loaded_.name, loaded_.model, loaded_.schema, loaded_.base);
    file.highest_number_in_text = original_.highest_number();
    edit_instances(of_instances, file, *vocabulary_, *refuser_, causes_);
  }
  if (!of_concepts.empty()) {
    // The pattern has told what there is to say about the files of the assembly.
    Diagnostics told_before;
    const std::shared_ptr<toolbox::detail::Tree> tree = documents::new_tree(loaded_, true, options, told_before);
    tree->read_text_again = nullptr;
    tree->own().highest_number_in_text = original_.highest_number();
    edit_concepts(of_concepts, *tree, *refuser_, diagnostics);
    if (tree->is_upgraded) {
      loaded_.schema = tree->own().schema;
      vocabulary_ = knowledge().contents().schemas.front().vocabulary;
      diagnostics.add(
          {Severity::warning, {loaded_.name}, "its protocol has no place for this change, so the result is AP242"});
    }
  }
  deleted_.clear();
  Workspace::clear(default_graph, {});
}

std::vector<exchange::Revision> ModelWorkspace::finish() {
  change_model();
  for (const auto& [statement, at] : statements) {
    refuser_->refuse(edit_for(statement, true, at),
                     fmt::format("Part 21 has no place for the graph {}, so it would be lost; end with DROP GRAPH",
                                 refuser_->text_of(terms.term(statement.graph))));
  }
  std::vector<exchange::Revision> revisions = original_.revisions_in(*loaded_.model);
  require_soundness(*loaded_.model, revisions, causes_, *refuser_);
  return revisions;
}

}  // namespace stepgraph::change
