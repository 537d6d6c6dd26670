// Between a node's id and its name, by walking its instance again.

#include "mapping/walk.hpp"
#include "store/model_source.hpp"

namespace stepgraph::store {
namespace {

/// Notes each node's name when the walk links to it, which is in the order of the numbers.
template <class Path>
class NameSink {
 public:
  ModelSource::NodeNames names;

  Path& path() { return path_; }
  void node(const mapping::Property& /*property*/, std::uint64_t /*number*/, bool /*again*/) {
    if constexpr (std::is_same_v<Path, rdf::LocalName>) names.ends.push_back(names.text.append(path_.view()).size());
  }

  void open(std::uint64_t /*number*/) {}
  void close() {}
  void individual() {}
  void instance(const auto&... /*ignored*/) {}
  void name(const auto&... /*ignored*/) {}
  void integer(const auto&... /*ignored*/) {}
  void boolean(const auto&... /*ignored*/) {}
  void string(const auto&... /*ignored*/) {}
  void real(const auto&... /*ignored*/) {}
  void binary(const auto&... /*ignored*/) {}

 private:
  Path path_;
};

}  // namespace

std::span<const model::Instance> ModelSource::instances_of(std::size_t block) const {
  return base::job_of(content_.model->instances(), block, block_size);
}

const std::vector<std::uint32_t>& ModelSource::first_numbers(std::size_t block) const {
  const std::lock_guard lock(numbers_mutex_);
  std::vector<std::uint32_t>& numbers = first_numbers_[block];
  if (!numbers.empty()) return numbers;
  NameSink<mapping::NoPath> sink;
  mapping::Walk walk(plan_, sink);
  walk.next_number = block_size;
  for (const model::Instance& instance : instances_of(block)) {
    numbers.push_back(static_cast<std::uint32_t>(walk.next_number));
    walk.walk(instance);
  }
  return numbers;
}

const model::Instance& ModelSource::owner_of(TermId node) const {
  const std::size_t block = block_of(node) - first_block_;
  if (number_of(node) < block_size) return instances_of(block)[number_of(node)];
  const auto& numbers = first_numbers(block);
  return instances_of(
      block)[static_cast<std::size_t>(std::ranges::upper_bound(numbers, number_of(node)) - numbers.begin()) - 1];
}

ModelSource::NodeNames ModelSource::names_of(const model::Instance& instance) const {
  const TermId id = id_of(instance);
  NameSink<rdf::LocalName> sink;
  mapping::Walk(plan_, sink).walk(instance);
  sink.names.first = node_id(block_of(id), first_numbers(block_of(id) - first_block_)[number_of(id)]);
  return std::move(sink.names);
}

}  // namespace stepgraph::store
