#pragma once

#include <map>
#include <string>
#include <vector>

#include "rdf/term.hpp"
#include "store/table.hpp"

namespace stepgraph::store {

class Store;

/// Names a table: all the triples of a predicate, or only those with one object. The second is for rdf:type, as the
/// members of one class are a small part of the largest table.
struct Key {
  TermId predicate = unbound;
  TermId object = unbound;

  auto operator<=>(const Key&) const = default;
};

/// A graph that makes its tables when they are first wanted.
class Source {
 public:
  virtual ~Source() = default;

  virtual std::vector<TermId> predicates() = 0;
  /// One list for each key. It may add terms to the store.
  virtual std::vector<Pairs> pairs_of(std::span<const Key> keys) = 0;
};

/// Triples that are at hand.
class GraphSource final : public Source {
 public:
  void add(TermId subject, TermId predicate, TermId object) { pairs_[predicate].push_back({subject, object}); }

  std::vector<TermId> predicates() override;
  std::vector<Pairs> pairs_of(std::span<const Key> keys) override;

 private:
  std::map<TermId, Pairs> pairs_;
};

}  // namespace stepgraph::store
