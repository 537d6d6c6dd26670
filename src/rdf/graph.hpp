#pragma once

#include <span>
#include <string>
#include <utility>

#include "rdf/dictionary.hpp"

namespace stepgraph::rdf {

struct Prefix {
  std::string name;
  std::string iri;
};

/// The statements of an RDF document, in memory and found by subject.
class Graph final : public TripleSink {
 public:
  using Id = Dictionary::Id;
  struct Statement {
    Id subject, predicate, object, graph;
    auto operator<=>(const Statement&) const = default;
  };

  void add(const Quad& quad) override;
  void declare_prefix(std::string_view name, std::string_view iri) override;
  /// Sorts the statements and drops repeats. Lookups need this.
  void finish();

  const Dictionary& terms() const { return terms_; }
  const std::vector<Prefix>& prefixes() const { return prefixes_; }
  std::span<const Statement> statements() const { return statements_; }
  std::span<const Statement> about(Id subject) const;
  std::span<const Statement> about(Id subject, Id predicate) const;

 private:
  Dictionary terms_;
  std::vector<Prefix> prefixes_;
  base::LargeVector<Statement> statements_;
  base::LargeVector<std::size_t> starts_;
};

}  // namespace stepgraph::rdf
