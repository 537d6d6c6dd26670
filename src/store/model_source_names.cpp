// Between a node's id and its name, by walking its instance again.

#include "mapping/walk.hpp"
#include "store/model_source.hpp"

namespace stepgraph::store {
namespace {

/// Notes each node's name when the walk links to it, which is in the order of the numbers.
template <class Path>
class NameSink {
 public:
  /// What each name has past the instance's own, after a space.
  std::string endings;

  Path& path() { return path_; }
  void node(const mapping::Property& /*property*/, std::uint64_t /*number*/, bool /*again*/) {
    if constexpr (std::is_same_v<Path, rdf::LocalName>) endings.append(" ").append(path_.view().substr(own_size_));
  }

  void open(std::uint64_t number) {
    if (number == mapping::instance_itself) own_size_ = path_.size();
  }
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
  std::size_t own_size_ = 0;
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

struct ModelSource::NodeNames {
  TermId first = unbound;
  std::unique_ptr<std::string> text;
  std::vector<std::string_view> endings;

  std::size_t bytes() const { return text->size() + endings.size() * sizeof(std::string_view); }
};

std::shared_ptr<const ModelSource::NodeNames> ModelSource::names_of(const model::Instance& instance,
                                                                    Cache& cache) const {
  return cache.get<NodeNames>(&instance, 0, [&] {
    const TermId id = id_of(instance);
    NameSink<rdf::LocalName> sink;
    mapping::Walk(plan_, sink).walk(instance);
    NodeNames names{node_id(block_of(id), first_numbers(block_of(id) - first_block)[number_of(id)]),
                    std::make_unique<std::string>(std::move(sink.endings))};
    names.endings = base::split(*names.text, ' ');
    return names;
  });
}

void ModelSource::for_each_ending(const std::function<void(const model::Instance&, std::string_view)>& visit) const {
  NameSink<rdf::LocalName> sink;
  mapping::Walk walk(plan_, sink);
  for (const model::Instance& instance : content_.model->instances()) {
    sink.endings.clear();
    if (plan_.naming.is_by_entity) sink.endings = plan_.stem_of(instance).view();
    walk.walk(instance);
    visit(instance, sink.endings);
  }
}

const model::Instance& ModelSource::owner_of(TermId node) const {
  const std::size_t block = block_of(node) - first_block;
  std::size_t index = number_of(node);
  if (index >= block_size) {
    const auto& numbers = first_numbers(block);
    index = static_cast<std::size_t>(std::ranges::upper_bound(numbers, index) - numbers.begin()) - 1;
  }
  return instances_of(block)[index];
}

void ModelSource::append_name(TermId node, std::string& text, Cache& cache) const {
  const model::Instance& owner = owner_of(node);
  text.append(plan_.stem_of(owner).view()).append(std::to_string(owner.id));
  const bool is_of_a_value = number_of(node) >= block_size;
  if (!is_of_a_value) return;
  const auto names = names_of(owner, cache);
  text += names->endings[node - names->first];
}

TermId ModelSource::find(std::string_view local, Cache& cache) const {
  struct Index {
    base::StringMap<TermId> nodes;
    std::size_t bytes() const { return nodes.size() * 96; }
  };
  const auto parts = mapping::InstanceName::parse(local);
  const model::Instance* instance = parts ? content_.model->find(parts->number) : nullptr;
  if (instance == nullptr || !parts->fits(plan_.stem_of(*instance).view())) return unbound;
  if (parts->ending.empty()) return id_of(*instance);
  const auto index = cache.get<Index>(instance, 1, [&] {
    Index made;
    const auto names = names_of(*instance, cache);
    for (std::size_t i = 0; i < names->endings.size(); ++i) made.nodes.emplace(names->endings[i], names->first + i);
    return made;
  });
  const auto found = index->nodes.find(parts->ending);
  return found != index->nodes.end() ? found->second : unbound;
}

}  // namespace stepgraph::store
