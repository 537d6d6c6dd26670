#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <unordered_map>

#include "model/interface.hpp"

namespace stepgraph::model {

struct Instance {
  std::uint64_t id = 0;
  const Layout* layout = nullptr;
  Value* first_value = nullptr;
  /// Where the file has it. Zero for one that came from elsewhere.
  base::Position at;

  /// One for each of the layout's slots.
  std::span<Value> values() const { return {first_value, layout->slots.size()}; }
};

/// An entity of the HEADER section.
struct HeaderRecord {
  const Symbol* name = nullptr;
  std::vector<Value> values;
  base::Position at;
};

/// A DATA section, whose instances run from `first` to the next section's.
struct Section {
  std::vector<Value> parameters;
  std::size_t first = 0;
};

/// Some instances of a model, with all that it takes to put them back where they were.
struct Excerpt {
  /// Each has its index, and they are in the order of the file.
  std::vector<std::pair<std::size_t, Instance>> instances;
  /// The model has this many others.
  std::size_t others = 0;
  std::vector<std::size_t> section_starts;
};

class Referrers;

/// The population of one exchange file. Any number of threads may read it while none edits it.
class Model {
 public:
  Model();
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;
  ~Model();

  std::vector<HeaderRecord> header;
  std::vector<Section> sections;
  Interface interface;
  /// Holds what the values point to.
  base::Arena arena;
  Names names;

  /// A deep copy, bound to the same schema, in which every instance has its number and its place.
  std::unique_ptr<Model> clone() const;

  /// A model is read before its schema is known, as the content helps to choose one.
  void bind(std::shared_ptr<const express::Schema> schema);
  const express::Schema& schema() const { return *schema_; }

  /// In the order of the file. Adding or removing one invalidates pointers to the others.
  std::span<const Instance> instances() const { return instances_; }
  const Instance* find(std::uint64_t id) const {
    const std::uint32_t place = id < near_.size() && near_[id] != 0 ? near_[id] : find_far(id);
    return place == 0 ? nullptr : &instances_[place - 1];
  }
  std::size_t index_of(const Instance& instance) const {
    return static_cast<std::size_t>(&instance - instances_.data());
  }

  /// The indexes of the instances that refer to this one, each once and in order. The first call builds the index.
  std::span<const std::uint32_t> referrers(const Instance& instance) const;

  void reserve(std::size_t count);
  /// Appends to the last section, or returns false if the number is taken.
  bool add(const Instance& instance);
  void set(const Instance& instance, std::size_t slot, Value value);
  /// Gives the instance of that number another record.
  void replace(const Instance& instance);
  /// Appends attributes to layouts, by their index, and an unset value for each to their instances.
  void add_slots(std::span<const std::vector<const express::Attribute*>> added);
  /// Removes the instances whose indexes are marked. References to them stay as they are.
  void remove(const std::vector<bool>& marked);
  /// Returns what `put_back` needs to undo the removal of the marked instances.
  Excerpt excerpt(const std::vector<bool>& marked) const;
  /// Undoes a removal, and all additions since. Later removals must have been undone first.
  void put_back(const Excerpt& removed);
  /// Undoes additions: only the first `count` instances stay.
  void truncate(std::size_t count);
  /// Of the instances alone. The new numbers must differ.
  void renumber(const std::function<std::uint64_t(std::uint64_t)>& number_of);
  /// Calls `change` on each simple value and reference, in the instances and in the interface.
  void change_values(const std::function<void(Value&)>& change);

 private:
  std::uint32_t find_far(std::uint64_t id) const;
  base::LargeVector<Instance> take_instances();
  /// Puts an instance at an index, where `find` then finds it.
  void put_at(std::size_t index, const Instance& instance);
  void forget_number(std::uint64_t id);

  std::shared_ptr<const express::Schema> schema_;
  base::LargeVector<Instance> instances_;
  /// From a number to its index plus one: a table while numbers are dense, and a map for the rest.
  base::LargeVector<std::uint32_t> near_;
  std::unordered_map<std::uint64_t, std::uint32_t> far_;

  mutable std::mutex referrers_mutex_;
  mutable std::unique_ptr<const Referrers> referrers_;
};

}  // namespace stepgraph::model
