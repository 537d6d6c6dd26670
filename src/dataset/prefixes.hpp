#pragma once

#include "mapping/vocabulary.hpp"
#include "rdf/graph.hpp"

namespace stepgraph::dataset {

/// The prefixes that every query may use without declaring them.
std::vector<rdf::Prefix> standard_prefixes();

/// The prefixes of one dataset. Whoever claims a name first keeps it.
class Prefixes {
 public:
  void add(const std::string& name, const std::string& iri);
  /// Its own prefix, and the other names that users have for its namespace.
  void add_for(const mapping::Vocabulary& vocabulary);
  /// Those of a mapping's other vocabularies, and one for each release.
  void add_for(const mapping::Settings& settings);
  /// Keeps those that an RDF input declares, which `finish` adds after all others.
  void add_declared(const std::vector<rdf::Prefix>& declared);
  void finish();

  const std::vector<rdf::Prefix>& all() const { return all_; }

 private:
  std::vector<rdf::Prefix> all_;
  std::vector<rdf::Prefix> declared_;
};

}  // namespace stepgraph::dataset
