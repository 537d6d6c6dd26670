#include "store/source.hpp"

namespace stepgraph::store {

std::vector<TermId> GraphSource::predicates() {
  std::vector<TermId> all;
  for (const auto& entry : pairs_) all.push_back(entry.first);
  return all;
}

std::vector<Pairs> GraphSource::pairs_of(std::span<const Key> keys) {
  std::vector<Pairs> lists;
  for (const Key& key : keys) {
    Pairs& list = lists.emplace_back();
    const auto found = pairs_.find(key.predicate);
    if (found == pairs_.end()) continue;
    std::ranges::copy_if(found->second, std::back_inserter(list),
                         [&](const Pair& pair) { return key.object == unbound || pair.value == key.object; });
  }
  return lists;
}

}  // namespace stepgraph::store
