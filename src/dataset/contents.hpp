#pragma once

#include <deque>
#include <set>

#include "dataset/known_model.hpp"
#include "dataset/prefixes.hpp"
#include "dataset/sources.hpp"
#include "store/store.hpp"

namespace stepgraph::dataset {

/// A schema under one mapping.
struct KnownSchema {
  std::shared_ptr<const mapping::Vocabulary> vocabulary;
  /// Null if the dataset is to have no TBox.
  store::Graph* tbox = nullptr;
};

/// RDF that is reasoned over.
struct StatedGraph {
  store::Graph* graph;
  std::string file;
};

struct AuthoredName {
  std::string iri;
  std::string file;
  /// Whether the file gives it a type, and so may mean to add a term.
  bool is_declared = false;
};

/// What the BOT views of a dataset's models have.
struct KnownViews {
  std::size_t count = 0;
  std::set<std::string_view> ifc_namespaces;
  /// These are the local names in `props:`.
  std::set<std::string> properties;
};

/// A store that is filled with a dataset's sources, and what each of its graphs is.
struct Contents {
  Contents(Sources sources, const DatasetOptions& options, Diagnostics& diagnostics);

  /// A term as a query would spell it.
  std::string name_of(store::TermId id) const;
  std::string name_of(const rdf::Term& term) const;
  /// Whether it is from the namespace of a schema or of a built-in ontology.
  bool may_be_a_term(std::string_view iri) const;
  bool has_ifc_schema() const;
  /// Adds CPM and OAM, unless they are there.
  void add_product_ontologies();

  store::Store store;
  /// What the options ask for, or what their rules and tables imply.
  Inference inference;
  bool has_table_to_match;
  Prefixes prefixes;
  std::deque<KnownSchema> schemas;
  std::vector<store::Graph*> ontologies;
  /// The reasoner points to the names, so they must not move.
  std::deque<StatedGraph> stated;
  std::deque<KnownModel> models;
  KnownViews views;
  /// The RDF inputs that `convert` did not write use these names, which may be a schema's or a built-in ontology's.
  std::vector<AuthoredName> authored_names;
  /// The graphs of the RDF inputs that have SHACL shapes, named ones too.
  std::vector<StatedGraph> shapes;
  /// The callback for progress may be gone by the time of a query, so these lack it.
  Options options_for_later;
  /// It is the toolbox's ontology.
  store::Graph* toolbox_terms = nullptr;
  /// The ids below this came with the inputs, and the later ones with rules and queries.
  std::size_t loaded_terms = 0;
};

}  // namespace stepgraph::dataset
