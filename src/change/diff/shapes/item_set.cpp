#include "change/diff/shapes/item_set.hpp"

namespace stepgraph::comparing {

void ItemSet::add(const ShapeItem& placed, Digest records) {
  const Digest units = mix(digest_of(placed.scale.length), digest_of(placed.scale.angle));
  const Digest whole = mix(mix(records, placed.role), mix(units, digest_of_place(placed.frame)));
  by_records_.push_back({.group = whole, .index = items_.size()});
  items_.push_back(placed);
  digest_ += whole;
}

const Sketch& ItemSet::sketch_at(std::size_t index, const Tolerances& tolerances) const {
  if (const auto known = sketches_.find(index); known != sketches_.end()) return known->second;
  return sketches_.emplace(index, sketch_of(items_[index], tolerances)).first->second;
}

Digest ItemSet::structure(const Tolerances& tolerances) const {
  Digest total = 0;
  for (std::size_t index = 0; index < items_.size(); ++index) total += sketch_at(index, tolerances).structure();
  return total;
}

std::vector<Candidate> ItemSet::sketch_candidates(const std::vector<bool>& is_paired,
                                                  const Tolerances& tolerances) const {
  std::vector<Candidate> candidates;
  for (std::size_t index = 0; index < items_.size(); ++index) {
    if (is_paired[index]) continue;
    const Sketch& sketch = sketch_at(index, tolerances);
    candidates.push_back({sketch.structure(), sketch.position(), index});
  }
  return candidates;
}

ItemSet::Difference ItemSet::difference_to(const ItemSet& after, const Tolerances& tolerances) const {
  std::vector<bool> is_old_paired(items_.size());
  std::vector<bool> is_new_paired(after.items_.size());
  const auto take = [&](std::size_t old_index, std::size_t new_index) {
    is_old_paired[old_index] = true;
    is_new_paired[new_index] = true;
    return true;
  };
  pair_close(by_records_, after.by_records_, 0, take);
  pair_close(sketch_candidates(is_old_paired, tolerances), after.sketch_candidates(is_new_paired, tolerances),
             Sketch::reach, [&](std::size_t old_index, std::size_t new_index) {
               return sketch_at(old_index, tolerances).is_same_as(after.sketch_at(new_index, tolerances)) &&
                      take(old_index, new_index);
             });

  Difference found;
  Digest old_structure = 0;
  Digest new_structure = 0;
  for (const Candidate& left : sketch_candidates(is_old_paired, tolerances)) {
    found.only_old.push_back(items_[left.index]);
    old_structure += left.group;
  }
  for (const Candidate& left : after.sketch_candidates(is_new_paired, tolerances)) {
    found.only_new.push_back(after.items_[left.index]);
    new_structure += left.group;
  }
  found.has_same_structure = old_structure == new_structure;
  return found;
}

}  // namespace stepgraph::comparing
