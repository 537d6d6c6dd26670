#include "reason/match.hpp"

#include <algorithm>

#include "base/cancellation.hpp"

namespace stepgraph::reason {

// Each span has the subject as its key, unless it is reversed.
template <class Visit>
void Reasoner::Match::visit_background(const Triple& pattern, const Visit& visit) {
  const store::Table* table = reasoner_.table_of(pattern[1], pattern[2]);
  if (table == nullptr) return;
  const bool is_reversed = pattern[0] == unbound && pattern[2] != unbound && pattern[1] != reasoner_.type_;
  const TermId& key = pattern[is_reversed ? 2 : 0];
  if (key == unbound) return visit(table->by_subject(), false);
  for (const TermId alias : facts_.aliases(key))
    visit(store::Cursor(is_reversed ? table->by_object() : table->by_subject()).find(alias), is_reversed);
}

std::optional<std::size_t> Reasoner::Match::cost_of(const Atom& atom) {
  const auto is_bound = [&](const Slot& slot) { return value_of(slot) != unbound; };
  if (atom.kind != Atom::Kind::triple) {
    if (std::all_of(atom.slots.begin() + (atom.kind == Atom::Kind::function ? 1 : 0), atom.slots.end(), is_bound))
      return 0;
    // A string equals only itself, so it can be looked up.
    const auto can_bind = [&](const Slot& slot) {
      std::string text;
      if (!is_bound(slot) || atom.kind == Atom::Kind::same) return is_bound(slot);
      const rdf::Term term = reasoner_.terms_.term_of(value_of(slot), text);
      return atom.kind == Atom::Kind::equal && term.is_literal() && term.datatype.empty();
    };
    if (std::ranges::any_of(atom.slots, can_bind)) return 0;
    return atom.kind == Atom::Kind::equal && std::ranges::any_of(atom.slots, is_bound) ? std::optional(~std::size_t{0})
                                                                                       : std::nullopt;
  }
  const Triple pattern = triple_of(atom);
  // Until its property and class are known, an atom would miss the background, and a datatype's values are not listed.
  constexpr std::size_t last_resort = std::size_t{1} << 40;
  std::size_t cost = facts_.candidates(pattern).size();
  if (pattern[1] == unbound ||
      (pattern[1] == reasoner_.type_ &&
       (pattern[2] == unbound || (pattern[0] == unbound && reasoner_.names_datatype(pattern[2])))))
    return last_resort + cost;
  visit_background(pattern, [&](std::span<const store::Pair> pairs, bool) { cost += pairs.size(); });
  return cost;
}

void Reasoner::Match::search() {
  base::stop_if_cancelled();
  std::optional<std::pair<std::size_t, std::size_t>> best;
  for (std::size_t i = 0; i < used_.size() && (!best || best->first > 0); ++i) {
    const auto cost = used_[i] ? std::nullopt : cost_of(rule_.body[i]);
    if (cost && (!best || *cost < best->first)) best = {*cost, i};
  }
  if (best) return follow(best->second);
  if (std::ranges::all_of(used_, [](const auto& one) { return one.has_value(); })) found_(*this);
}

void Reasoner::Match::search_from(std::size_t atom, const Triple& triple) { bind(atom, triple, triple); }

void Reasoner::Match::follow(std::size_t index) {
  const Atom& atom = rule_.body[index];
  if (atom.kind != Atom::Kind::triple) {
    std::vector<TermId> values;
    for (const Slot& slot : atom.slots) values.push_back(value_of(slot));
    if (const auto open = std::ranges::find(values, unbound); open != values.end()) {
      *open = atom.kind == Atom::Kind::function ? atom.call(values) : std::ranges::max(values);
      if (*open == unbound) return;
    } else if (atom.kind == Atom::Kind::same ? values[0] != values[1] : atom.call(values) != store::boolean_id(true)) {
      return;
    }
    return bind(index, values, {});
  }
  const Triple pattern = triple_of(atom);
  if (pattern[1] == reasoner_.type_ && pattern[0] != unbound && reasoner_.is_value_of(pattern[0], pattern[2]))
    return bind(index, pattern, {});
  for (const std::uint32_t id : facts_.candidates(pattern)) {
    if (facts_[id].is_current) bind(index, facts_[id].triple, facts_[id].triple);
  }
  visit_background(pattern, [&](std::span<const store::Pair> pairs, bool is_reversed) {
    for (const store::Pair& pair : pairs) {
      const Triple stated{is_reversed ? pair.value : pair.key, pattern[1], is_reversed ? pair.key : pair.value};
      bind(index, facts_.represented(stated), stated);
    }
  });
}

void Reasoner::Match::bind(std::size_t index, std::span<const TermId> values, const Triple& premise) {
  const std::vector<Slot>& slots = rule_.body[index].slots;
  std::uint64_t bound = 0;
  bool fits = true;
  for (std::size_t i = 0; i < slots.size() && fits; ++i) {
    if (value_of(slots[i]) == unbound) {
      values_[slots[i].variable] = values[i];
      bound |= std::uint64_t{1} << i;
    }
    fits = value_of(slots[i]) == values[i];
  }
  if (fits) {
    used_[index] = premise;
    search();
    used_[index].reset();
  }
  for (; bound != 0; bound &= bound - 1) values_[slots[std::countr_zero(bound)].variable] = unbound;
}

std::vector<Triple> Reasoner::Match::premises() const {
  std::vector<Triple> all = rule_.axioms;
  for (const auto& triple : used_) {
    if (triple && (*triple)[0] != unbound) all.push_back(*triple);
  }
  return all;
}

}  // namespace stepgraph::reason
