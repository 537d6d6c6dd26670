#include "validate/population.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace stepgraph::validate {

// model::Referrers lists each user once. Rules need each attribute of a user too, which takes twice the memory.
Population::Population(const model::Model& indexed)
    : model(indexed), starts_(model.instances().size() + 2), by_layout_(model.names.layouts().size()) {
  base::LargeVector<std::pair<std::uint32_t, Use>> links;
  std::vector<const model::Value*> last_from(model.instances().size());
  for (const model::Instance& instance : model.instances()) {
    Use use{static_cast<std::uint32_t>(model.index_of(instance)), 0};
    by_layout_[instance.layout->index].push_back(use.user);
    for (const model::Value& value : instance.values()) {
      model::for_each_reference(value, [&](std::uint64_t id) {
        const model::Instance* target = model.find(id);
        if (target == nullptr || std::exchange(last_from[model.index_of(*target)], &value) == &value) return;
        links.emplace_back(model.index_of(*target), use);
        ++starts_[model.index_of(*target) + 2];
      });
      ++use.slot;
    }
  }
  // Counts start two places along, so that filling moves each start into its final place.
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  uses_.resize(links.size());
  for (const auto& [target, use] : links) uses_[starts_[target + 1]++] = use;
}

std::vector<std::uint32_t> Population::extent(const express::Entity& entity) const {
  std::vector<std::uint32_t> all;
  for (std::size_t i = 0; i < by_layout_.size() && entity.in_schema(); ++i) {
    if (!model.names.layouts()[i].is_a(entity)) continue;
    const auto middle = all.insert(all.end(), by_layout_[i].begin(), by_layout_[i].end());
    std::inplace_merge(all.begin(), middle, all.end());
  }
  return all;
}

}  // namespace stepgraph::validate
