#pragma once

#include "reason/reasoner.hpp"

namespace stepgraph::reason {

/// Finds a rule's solutions, always going on with the atom that has the fewest candidates.
class Reasoner::Match {
 public:
  using Found = std::function<void(const Match&)>;
  Match(Reasoner& reasoner, const Rule& rule, const Found& found)
      : reasoner_(reasoner),
        facts_(reasoner.facts_),
        rule_(rule),
        found_(found),
        values_(rule.variables),
        used_(rule.body.size()) {}

  void search();
  /// With one atom standing for that triple.
  void search_from(std::size_t atom, const Triple& triple);

  TermId value_of(const Slot& slot) const {
    return slot.variable < 0 ? facts_.representative(slot.constant) : values_[slot.variable];
  }
  Triple triple_of(const Atom& atom) const {
    return {value_of(atom.slots[0]), value_of(atom.slots[1]), value_of(atom.slots[2])};
  }
  std::vector<Triple> premises() const;

 private:
  std::optional<std::size_t> cost_of(const Atom& atom);
  template <class Visit>
  void visit_background(const Triple& pattern, const Visit& visit);
  void follow(std::size_t index);
  void bind(std::size_t index, std::span<const TermId> values, const Triple& premise);

  Reasoner& reasoner_;
  const Facts& facts_;
  const Rule& rule_;
  const Found& found_;
  std::vector<TermId> values_;
  /// By atom: the triple that it stands for, which is empty for a built-in.
  std::vector<std::optional<Triple>> used_;
};

}  // namespace stepgraph::reason
