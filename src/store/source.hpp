#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/parallel.hpp"
#include "rdf/term.hpp"
#include "store/cache.hpp"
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

/// A model, whose nodes have ids of their own.
class Nodes : public Source {
 public:
  Nodes(std::string its_base, std::uint64_t first, std::uint64_t instances)
      : base(std::move(its_base)), first_block(first), block_count(base::job_count(instances, block_size)) {}

  const std::string base;
  const std::uint64_t first_block, block_count;

  /// By what an IRI has after the base. Unbound if it has no such node.
  virtual TermId find(std::string_view local, Cache& cache) const = 0;
  virtual void append_name(TermId node, std::string& text, Cache& cache) const = 0;
  /// False for a class or a property that it is known not to use.
  virtual bool may_use(TermId name) const = 0;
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
