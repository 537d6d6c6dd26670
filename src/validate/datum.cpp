#include "validate/datum.hpp"

#include <algorithm>

#include "base/limits.hpp"

namespace stepgraph::validate {
namespace {

constexpr std::size_t searched_in_turn = 16;

std::size_t mixed(std::uint64_t bits) {
  bits = (bits ^ bits >> 32) * 0x9E3779B97F4A7C15;
  return bits ^ bits >> 29;
}

bool have_same_members(const Datum& a, const Datum& b) {
  if (a.items().size() != b.items().size()) return false;
  if (std::max(a.kind(), b.kind()) < Kind::bag) return std::ranges::equal(a.items(), b.items(), is_same);
  DatumMap<std::size_t> counts;
  for (const Datum& item : a.items()) ++counts[item];
  return std::ranges::all_of(b.items(), [&](const Datum& item) { return counts[item]-- > 0; });
}

}  // namespace

void destroy(const Compound* compound) { delete compound; }

Datum Datum::empty(Kind kind) { return {kind, new Compound}; }

Compound& Datum::edit() {
  if (compound().is_shared()) {
    auto* copy = new Compound(compound());
    copy->references_ = 1;
    copy->is_pinned = false;
    release();
    body_ = std::bit_cast<std::uint64_t>(copy);
  }
  return *std::bit_cast<Compound*>(body_);
}

void Datum::set_kind(Kind kind) {
  if (kind == Kind::set && !compound().is_distinct_) {
    Datum distinct = empty(kind);
    for (const Datum& item : items()) distinct.edit().include(item);
    compound().is_distinct_ = distinct.items().size() == items().size();
    if (!compound().is_distinct_) *this = std::move(distinct);
  }
  head_.kind = static_cast<std::uint8_t>(kind);
}

void Datum::fail_as(std::string_view wanted) const {
  static constexpr std::array names{"?",        "an integer", "a real",    "a logical", "a string",
                                    "a binary", "an item",    "an entity", "an entity"};
  throw Failure(fmt::format("{} stands where {} belongs", is_aggregate() ? "an aggregate" : names[head_.kind], wanted));
}

bool is_same(const Datum& a, const Datum& b) {
  if (a.is_selected() && b.is_selected() && a.type() != b.type()) return false;
  if (a.is_aggregate()) return b.is_aggregate() && (&a.compound() == &b.compound() || have_same_members(a, b));
  if (a.kind() != b.kind()) return a.is_number() && b.is_number() && a.real() == b.real();
  if (a.is_text() || a.is(Kind::item)) return a.text() == b.text();
  return a.is(Kind::real) ? a.real() == b.real() : !a.exists() || a.integer() == b.integer();
}

std::size_t hash_of(const Datum& datum) {
  if (datum.is_number()) return mixed(std::bit_cast<std::uint64_t>(datum.real() + 0.0));
  if (datum.is_text() || datum.is(Kind::item)) return std::hash<std::string_view>{}(datum.text());
  if (!datum.is_aggregate()) return datum.exists() ? mixed(static_cast<std::uint64_t>(datum.integer())) : 0;
  std::size_t sum = 1;
  for (const Datum& item : datum.items()) sum += hash_of(item);
  return mixed(sum);
}

bool Compound::contains(const Datum& item) const {
  if (items_.size() <= searched_in_turn)
    return std::ranges::any_of(items_, [&](const Datum& one) { return is_same(one, item); });

  if (2 * items_.size() > places_.size()) {
    places_.assign(std::bit_ceil(3 * items_.size()), 0);
    placed_ = 0;
  }
  const auto place_of = [&](const Datum& wanted) -> std::uint32_t& {
    std::size_t at = hash_of(wanted) & (places_.size() - 1);
    while (places_[at] != 0 && !is_same(items_[places_[at] - 1], wanted)) at = (at + 1) & (places_.size() - 1);
    return places_[at];
  };
  for (; placed_ < items_.size(); ++placed_) place_of(items_[placed_]) = static_cast<std::uint32_t>(placed_ + 1);
  return place_of(item) != 0;
}

void Compound::forget_places() {
  places_.clear();
  placed_ = 0;
}

void Compound::note_depth(const Datum& item) {
  if (item.compound().depth_ >= base::limits::nesting)
    throw Failure(fmt::format("a value nests deeper than the limit of {}", base::limits::nesting));
  depth_ = std::max<std::uint16_t>(depth_, item.compound().depth_ + 1);
}

void Compound::insert(std::size_t at, Datum item) {
  add(std::move(item));
  std::rotate(items_.begin() + static_cast<std::ptrdiff_t>(at), items_.end() - 1, items_.end());
  forget_places();
}

void Compound::erase(std::size_t at) {
  items_.erase(items_.begin() + static_cast<std::ptrdiff_t>(at));
  forget_places();
}

Datum Compound::exchange(std::size_t at, Datum item) {
  if (item.is_compound()) note_depth(item);
  is_distinct_ = false;
  forget_places();
  return std::exchange(items_[at], std::move(item));
}

}  // namespace stepgraph::validate
