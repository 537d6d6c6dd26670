#include "model/model.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "model/referrers.hpp"

namespace stepgraph::model {

Model::Model() = default;
Model::~Model() = default;

void Model::bind(std::shared_ptr<const express::Schema> schema) {
  names.bind(*schema);
  schema_ = std::move(schema);
}

std::uint32_t Model::find_far(std::uint64_t id) const {
  const auto found = far_.find(id);
  return found == far_.end() ? 0 : found->second;
}

std::span<const std::uint32_t> Model::referrers(const Instance& instance) const {
  const std::lock_guard lock(referrers_mutex_);
  if (!referrers_) referrers_ = std::make_unique<Referrers>(*this);
  return referrers_->of(index_of(instance));
}

void Model::reserve(std::size_t count) {
  instances_.reserve(count);
  if (near_.size() <= count) near_.resize(count + count / 4 + 1);
}

bool Model::add(const Instance& instance) {
  // Exporters that number in tens still get the table, at a cost of less than the instances' own size.
  constexpr std::uint64_t sparsest = 12;
  const std::uint64_t id = instance.id;
  if ((id < near_.size() && near_[id] != 0) || (!far_.empty() && far_.contains(id))) return false;
  if (instances_.size() == std::numeric_limits<std::uint32_t>::max() - 1) {
    throw Error(Error::Kind::limit, fmt::format("more instances than the limit of {}", instances_.size()));
  }

  instances_.push_back(instance);
  const std::uint64_t table_limit = sparsest * instances_.capacity() + 4096;
  if (id >= near_.size() && id < table_limit) near_.resize(std::min(id + id / 2 + 1, table_limit));
  (id < near_.size() ? near_[id] : far_[id]) = static_cast<std::uint32_t>(instances_.size());
  referrers_.reset();
  return true;
}

void Model::set(const Instance& instance, std::size_t slot, Value value) {
  instance.values()[slot] = value;
  referrers_.reset();
}

void Model::replace(const Instance& instance) {
  instances_[index_of(*find(instance.id))] = instance;
  referrers_.reset();
}

void Model::add_slots(std::span<const std::vector<const express::Attribute*>> added) {
  std::vector<Value> values;
  for (Instance& instance : instances_) {
    const std::size_t index = instance.layout->index;
    if (index >= added.size() || added[index].empty()) continue;
    values.assign(instance.values().begin(), instance.values().end());
    values.resize(values.size() + added[index].size());
    instance.first_value = arena.copy(std::span<const Value>(values)).data();
  }
  for (std::size_t index = 0; index < added.size(); ++index) {
    std::vector<Slot>& slots = names.layouts_[index].slots;
    for (const express::Attribute* attribute : added[index])
      slots.push_back({0, static_cast<std::uint32_t>(slots.size()), attribute});
  }
}

void Model::remove(const std::vector<bool>& marked) {
  for (Section& section : sections) {
    section.first -= std::count(marked.begin(), marked.begin() + static_cast<std::ptrdiff_t>(section.first), true);
  }
  std::size_t kept = 0;
  for (std::size_t index = 0; index < instances_.size(); ++index) {
    if (marked[index]) {
      forget_number(instances_[index].id);
      continue;
    }
    if (kept != index) put_at(kept, instances_[index]);
    ++kept;
  }
  instances_.resize(kept);
  referrers_.reset();
}

Excerpt Model::excerpt(const std::vector<bool>& marked) const {
  Excerpt excerpt;
  for (std::size_t index = 0; index < instances_.size(); ++index) {
    if (marked[index]) excerpt.instances.emplace_back(index, instances_[index]);
  }
  excerpt.others = instances_.size() - excerpt.instances.size();
  for (const Section& section : sections) excerpt.section_starts.push_back(section.first);
  return excerpt;
}

void Model::put_back(const Excerpt& removed) {
  truncate(removed.others);
  instances_.resize(removed.others + removed.instances.size());
  // The two runs are merged from their ends, so that nothing is overwritten before it has moved.
  std::size_t others_left = removed.others;
  std::size_t removed_left = removed.instances.size();
  while (removed_left > 0) {
    const std::size_t index = others_left + removed_left - 1;
    if (removed.instances[removed_left - 1].first == index) {
      put_at(index, removed.instances[--removed_left].second);
    } else {
      put_at(index, instances_[--others_left]);
    }
  }
  for (std::size_t i = 0; i < sections.size(); ++i) sections[i].first = removed.section_starts[i];
  referrers_.reset();
}

void Model::truncate(std::size_t count) {
  while (instances_.size() > count) {
    forget_number(instances_.back().id);
    instances_.pop_back();
    referrers_.reset();
  }
}

void Model::put_at(std::size_t index, const Instance& instance) {
  instances_[index] = instance;
  const auto place = static_cast<std::uint32_t>(index + 1);
  if (instance.id < near_.size()) {
    near_[instance.id] = place;
  } else {
    far_[instance.id] = place;
  }
}

// A number may be in both, as the table can have grown past it since it was added.
void Model::forget_number(std::uint64_t id) {
  if (id < near_.size()) near_[id] = 0;
  if (!far_.empty()) far_.erase(id);
}

base::LargeVector<Instance> Model::take_instances() {
  base::LargeVector<Instance> before = std::exchange(instances_, {});
  near_.clear();
  far_.clear();
  referrers_.reset();
  reserve(before.size());
  return before;
}

void Model::renumber(const std::function<std::uint64_t(std::uint64_t)>& number_of) {
  for (const Instance& one : take_instances()) add({number_of(one.id), one.layout, one.first_value, one.at});
}

void Model::change_values(const std::function<void(Value&)>& change) {
  referrers_.reset();
  for (const Instance& instance : instances_) {
    for (Value& value : instance.values()) for_each_leaf(value, change);
  }
  const auto change_entry = [&](auto& entry) {
    for_each_leaf(entry.value, change);
    for (Tag& tag : entry.tags) for_each_leaf(tag.value, change);
  };
  std::ranges::for_each(interface.anchors, change_entry);
  std::ranges::for_each(interface.references, change_entry);
}

}  // namespace stepgraph::model
