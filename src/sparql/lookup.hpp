#pragma once

#include <optional>

#include "store/table.hpp"

namespace stepgraph::sparql {

/// One step's way into a table, from either side.
class Lookup {
 public:
  explicit Lookup(const store::Table& table) : table_(&table), forward_(table.by_subject()) {}

  std::span<const store::Pair> all() const { return table_->by_subject(); }
  bool contains(store::TermId subject, store::TermId object) { return forward_.contains({subject, object}); }

  /// The pairs whose key is `term`: its objects, or going backward its subjects.
  std::span<const store::Pair> from(store::TermId term, bool backward) {
    if (!backward) return forward_.find(term);
    if (!backward_) backward_.emplace(table_->by_object());
    return backward_->find(term);
  }

 private:
  const store::Table* table_;
  store::Cursor forward_;
  std::optional<store::Cursor> backward_;
};

}  // namespace stepgraph::sparql
