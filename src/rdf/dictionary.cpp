#include "rdf/dictionary.hpp"

#include <limits>
#include <utility>

#include "base/digest.hpp"
#include "stepgraph/diagnostic.hpp"

namespace stepgraph::rdf {

Term Dictionary::tag_of(const Term& term) {
  if (!term.language.empty()) return literal(term.language);
  return term.datatype.empty() ? Term() : iri(term.datatype);
}

std::uint32_t Dictionary::hash_of(const Term& term, Id tag) {
  return static_cast<std::uint32_t>(base::hash(term.value)) + tag * 0x9E3779B1U;
}

std::size_t Dictionary::probe(const Term& term, Id tag, std::uint32_t hash) const {
  for (std::size_t slot = hash;; ++slot) {
    slot &= slots_.size() - 1;
    if (slots_[slot].id == none) return slot;
    if (slots_[slot].hash != hash) continue;
    const Entry& entry = entries_[slots_[slot].id];
    if (entry.kind == term.kind && entry.tag == tag && std::string_view(entry.text, entry.size) == term.value)
      return slot;
  }
}

void Dictionary::grow() {
  for (const Slot& old : std::exchange(slots_, base::LargeVector<Slot>(2 * slots_.size()))) {
    if (old.id == none) continue;
    std::size_t slot = old.hash & (slots_.size() - 1);
    while (slots_[slot].id != none) slot = (slot + 1) & (slots_.size() - 1);
    slots_[slot] = old;
  }
}

Dictionary::Id Dictionary::intern(const Term& term) {
  if (term.kind == Term::Kind::none) return none;
  const Id tag = intern(tag_of(term));
  if (4 * entries_.size() > 3 * slots_.size()) grow();
  const std::uint32_t hash = hash_of(term, tag);
  Slot& slot = slots_[probe(term, tag, hash)];
  if (slot.id != none) return slot.id;
  if (entries_.size() == std::numeric_limits<Id>::max() ||
      term.value.size() > std::numeric_limits<std::uint32_t>::max()) {
    throw Error(Error::Kind::limit, "a graph is limited to 2^32 terms of 4 GiB each");
  }
  slot = {static_cast<Id>(entries_.size()), hash};
  entries_.push_back({texts_.copy(term.value).data(), static_cast<std::uint32_t>(term.value.size()), tag, term.kind});
  return slot.id;
}

Dictionary::Id Dictionary::find(const Term& term) const {
  if (term.kind == Term::Kind::none) return none;
  const Term tag_term = tag_of(term);
  const Id tag = find(tag_term);
  if (tag == none && tag_term.kind != Term::Kind::none) return none;
  return slots_[probe(term, tag, hash_of(term, tag))].id;
}

Term Dictionary::term(Id id) const {
  const Entry& entry = entries_[id];
  const Entry& tag = entries_[entry.tag];
  Term term{entry.kind, {entry.text, entry.size}};
  (tag.kind == Term::Kind::iri ? term.datatype : term.language) = std::string_view(tag.text, tag.size);
  return term;
}

}  // namespace stepgraph::rdf
