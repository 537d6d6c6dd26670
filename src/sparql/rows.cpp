#include "sparql/rows.hpp"

namespace stepgraph::sparql {
namespace {

bool are_equal(const TermId* a, const TermId* b, std::size_t width) {
  for (std::size_t i = 0; i < width; ++i) {
    if (a[i] != b[i]) return false;
  }
  return true;
}

}  // namespace

std::size_t RowSet::probe(const TermId* row) const {
  std::uint64_t hash = 0;
  for (std::size_t i = 0; i < rows_.width(); ++i) {
    hash = (hash ^ row[i] ^ row[i] >> 32) * 0x9E3779B97F4A7C15;
    hash ^= hash >> 29;
  }
  const auto& slots = slots_.items;
  for (std::size_t slot = hash & (slots.size() - 1);; slot = (slot + 1) & (slots.size() - 1)) {
    if (slots[slot] == 0 || are_equal(rows_[slots[slot] - 1], row, rows_.width())) return slot;
  }
}

void RowSet::rehash() {
  const std::size_t count = std::bit_ceil(4 * rows_.size());
  slots_.make_room(count);
  slots_.items.assign(count, 0);
  for (std::size_t i = 0; i < rows_.size(); ++i) slots_.items[probe(rows_[i])] = i + 1;
}

std::size_t RowSet::find(const TermId* row) const {
  if (rows_.size() > few) return slots_.items[probe(row)] - 1;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    if (are_equal(rows_[i], row, rows_.width())) return i;
  }
  return absent;
}

std::pair<std::size_t, bool> RowSet::insert(const TermId* row) {
  if (const std::size_t found = find(row); found != absent) return {found, false};
  rows_.add(row);
  if (rows_.size() > few && 2 * rows_.size() > slots_.items.size()) {
    rehash();
  } else if (rows_.size() > few) {
    slots_.items[probe(row)] = rows_.size();
  }
  return {rows_.size() - 1, true};
}

void RowSet::clear() {
  rows_.clear();
  slots_.items.clear();
}

RowIndex::RowIndex(Context& context, std::size_t width, std::vector<std::size_t> key_columns)
    : key_columns_(std::move(key_columns)),
      key_(key_columns_.size()),
      rows_(context, width),
      keys_(context, key_.size()),
      chains_(context),
      next_(context) {}

const TermId* RowIndex::key_of(const TermId* row) {
  for (std::size_t i = 0; i < key_.size(); ++i) key_[i] = row[key_columns_[i]];
  return key_.data();
}

void RowIndex::add(const TermId* row) {
  const std::size_t number = rows_.size();
  const auto [key, is_new] = keys_.insert(key_of(row));
  rows_.add(row);
  next_.add(RowSet::absent);
  if (is_new) {
    chains_.add({number, number});
  } else {
    next_.items[std::exchange(chains_.items[key].second, number)] = number;
  }
}

}  // namespace stepgraph::sparql
