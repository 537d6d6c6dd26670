#include "model/referrers.hpp"

#include <numeric>

namespace stepgraph::model {
namespace {

// Calls `visit(from, to)` once for each pair of instances, by index, however often the one refers to the other.
template <class Visit>
void for_each_link(const Model& model, const Visit& visit) {
  base::LargeVector<std::uint32_t> last_from(model.instances().size());
  std::uint32_t next = 0;
  for (const Instance& instance : model.instances()) {
    ++next;
    for (const Value value : instance.values()) {
      for_each_reference(value, [&](std::uint64_t id) {
        const Instance* target = model.find(id);
        if (target == nullptr || last_from[model.index_of(*target)] == next) return;
        last_from[model.index_of(*target)] = next;
        visit(next - 1, model.index_of(*target));
      });
    }
  }
}

}  // namespace

Referrers::Referrers(const Model& model) : starts_(model.instances().size() + 2) {
  // Counts start two places along, so that filling moves each start into its final place.
  for_each_link(model, [&](std::uint32_t, std::size_t to) { ++starts_[to + 2]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  referrers_.resize(starts_.back());
  for_each_link(model, [&](std::uint32_t from, std::size_t to) { referrers_[starts_[to + 1]++] = from; });
}

}  // namespace stepgraph::model
