#include "reason/facts.hpp"

#include <algorithm>
#include <utility>

namespace stepgraph::reason {

const Fact* Facts::find(const Triple& triple) const {
  const auto found = ids_.find(triple);
  return found == ids_.end() ? nullptr : &facts_[found->second];
}

std::span<const std::uint32_t> Facts::candidates(const Triple& pattern) const {
  const auto [s, p, o] = pattern;
  if (s != unbound && p != unbound && o != unbound) {
    const auto found = ids_.find(pattern);
    return found == ids_.end() ? std::span<const std::uint32_t>() : std::span(&found->second, 1);
  }
  if (s == unbound && p == unbound && o == unbound) return all_;
  const auto found = index_.find({s, p, s == unbound ? o : unbound});
  return found == index_.end() ? std::span<const std::uint32_t>() : found->second;
}

void Facts::add(Fact fact) {
  const auto id = static_cast<std::uint32_t>(facts_.size());
  const auto [s, p, o] = fact.triple;
  if (!ids_.emplace(fact.triple, id).second) return;
  facts_.push_back(std::move(fact));
  all_.push_back(id);
  for (const Triple& key :
       {Triple{s, p, unbound}, {unbound, p, o}, {s, unbound, unbound}, {unbound, p, unbound}, {unbound, unbound, o}})
    index_[key].push_back(id);
  const Triple current = represented({s, p, o});
  if (current == facts_[id].triple) return;
  facts_[id].is_current = false;
  Fact restated{current, "eq-rep", {{s, p, o}}};
  for (std::size_t i = 0; i < 3; ++i)
    std::ranges::copy(links_between(facts_[id].triple[i], current[i]), std::back_inserter(restated.premises));
  add(std::move(restated));
}

std::span<const TermId> Facts::aliases(const TermId& term) const {
  const auto found = classes_.find(term);
  return found == classes_.end() ? std::span(&term, 1) : found->second;
}

void Facts::merge(TermId kept, TermId dropped, const Triple& because) {
  links_[because[0]].push_back(because);
  links_[because[2]].push_back(because);
  const std::vector<TermId> moved(aliases(dropped).begin(), aliases(dropped).end());
  classes_.erase(dropped);
  std::vector<TermId>& names = classes_.try_emplace(kept, 1, kept).first->second;
  for (const TermId name : moved) representatives_[names.emplace_back(name)] = kept;

  const std::vector<Triple> links = links_between(dropped, kept);
  for (const Triple& pattern :
       {Triple{dropped, unbound, unbound}, {unbound, dropped, unbound}, {unbound, unbound, dropped}}) {
    const auto found = candidates(pattern);
    for (const std::uint32_t id : Ids(found.begin(), found.end())) {
      if (!std::exchange(facts_[id].is_current, false)) continue;
      Fact restated{represented(facts_[id].triple), "eq-rep", {facts_[id].triple}};
      restated.premises.insert(restated.premises.end(), links.begin(), links.end());
      add(std::move(restated));
    }
  }
}

std::vector<Triple> Facts::links_between(TermId a, TermId b) const {
  std::unordered_map<TermId, Triple> reached_by{{a, {}}};
  for (std::vector pending{a}; !pending.empty() && !reached_by.contains(b);) {
    const TermId at = pending.back();
    pending.pop_back();
    const auto links = links_.find(at);
    for (std::size_t i = 0; links != links_.end() && i < links->second.size(); ++i) {
      const Triple& link = links->second[i];
      const TermId other = link[link[0] == at ? 2 : 0];
      if (reached_by.emplace(other, link).second) pending.push_back(other);
    }
  }
  std::vector<Triple> path;
  for (TermId at = b; at != a && reached_by.contains(at); at = path.back()[path.back()[0] == at ? 2 : 0])
    path.push_back(reached_by[at]);
  return path;
}

}  // namespace stepgraph::reason
