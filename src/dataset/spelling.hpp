#pragma once

#include <mutex>
#include <set>

#include "dataset/contents.hpp"
#include "sparql/algebra.hpp"

namespace stepgraph::dataset {

/// Warns of names in a query that neither a schema nor the data has, with the nearest ones. Threads may share it.
class SpellChecker {
 public:
  explicit SpellChecker(const Contents& contents) : contents_(contents) {}

  /// The query must have been planned, as only a walk shows which names a model uses.
  void check(const sparql::Query& query, base::Log& log);

 private:
  const std::set<std::string>& names_in(const mapping::Vocabulary& vocabulary);
  bool is_in_a_schema(std::string_view iri);
  bool is_in_the_data(std::string_view iri) const;
  const mapping::Vocabulary* home_of(std::string_view iri) const;
  void warn_of_other_family(const sparql::Query::Mention& mention, base::Log& log) const;
  void warn_of_misspelling(const sparql::Query::Mention& mention, const mapping::Vocabulary& home, base::Log& log);

  const Contents& contents_;
  std::mutex mutex_;
  std::map<const mapping::Vocabulary*, std::set<std::string>> names_;
};

}  // namespace stepgraph::dataset
