#include "store/stored_source.hpp"

#include <numeric>

#include "base/digest.hpp"
#include "store/codec.hpp"
#include "store/store.hpp"

namespace stepgraph::store {

struct StoredSource::Names {
  struct Instance {
    std::uint64_t id;
    std::uint32_t shape;
    /// The number of its first node.
    std::uint32_t first;
  };

  explicit Names(std::string block) : text(std::make_unique<std::string>(std::move(block))) {
    Decoder in(*text);
    instances.resize(in.count());
    std::uint64_t id = 0, next = 0;
    for (std::size_t i = 0; i < instances.size(); ++i) {
      id += unzigzag(in.number());
      std::uint64_t shape = in.number();
      if (shape == 0) add_shape(in.text());
      if (shape == 0) shape = shapes.size();
      if (shape > shapes.size()) fail_as_damaged("the names");
      if (i % block_size == 0) next = block_size;
      instances[i] = {id, static_cast<std::uint32_t>(shape - 1), static_cast<std::uint32_t>(next)};
      next += shapes[shape - 1].size();
    }
  }
  void add_shape(std::string_view names) {
    const std::string_view stem = names.substr(0, names.find(' '));
    stems.push_back(stem.empty() ? mapping::plain_stem : stem);
    shapes.push_back(base::split(names.substr(stem.size()), ' '));
  }
  std::size_t bytes() const { return 2 * text->size() + instances.size() * sizeof(Instance); }

  std::unique_ptr<std::string> text;
  std::vector<Instance> instances;
  std::vector<std::vector<std::string_view>> shapes;
  /// By shape.
  std::vector<std::string_view> stems;
};

namespace {

/// From an instance's number to its index.
struct Places {
  Pairs pairs;
  std::size_t bytes() const { return pairs.size() * sizeof(Pair); }
};

// A model's nodes are numbered densely, so counting sorts its classes' members  faster than comparing.
Pairs sorted_by_node(const Pairs& pairs, std::uint64_t first_block, std::uint64_t block_count) {
  std::vector<std::size_t> starts(block_count + 1);
  for (const Pair& pair : pairs) {
    std::size_t& size = starts[block_of(pair.key) - first_block + 1];
    size = std::max(size, number_of(pair.key) + 1);
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  if (starts.back() > 4 * pairs.size() + block_size * block_count) return pairs;
  const auto place_of = [&](const Pair& pair) {
    return starts[block_of(pair.key) - first_block] + number_of(pair.key);
  };
  std::vector<std::size_t> next(starts.back() + 1);
  for (const Pair& pair : pairs) ++next[place_of(pair) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  Pairs sorted(pairs.size());
  for (const Pair& pair : pairs) sorted[next[place_of(pair)]++] = pair;
  for (std::size_t i = 1; i < sorted.size(); ++i) {
    for (std::size_t j = i; j > 0 && sorted[j].key == sorted[j - 1].key && sorted[j].value < sorted[j - 1].value; --j)
      std::swap(sorted[j], sorted[j - 1]);
  }
  return sorted;
}

}  // namespace

std::shared_ptr<const StoredSource::Names> StoredSource::names(Cache& cache) const {
  return cache.get<Names>(this, 0, [&] { return Names(content_.image->block(Entry::names)); });
}

void StoredSource::append_name(TermId node, std::string& text, Cache& cache) const {
  const auto all = names(cache);
  const std::size_t start = (block_of(node) - first_block) * block_size;
  if (start >= all->instances.size()) fail_as_damaged(content_.image->name());
  const auto block = base::job_of(std::span(all->instances), block_of(node) - first_block, block_size);
  const std::uint64_t number = number_of(node);
  const std::size_t index =
      number < block_size ? number
                          : static_cast<std::size_t>(
                                std::ranges::upper_bound(block, number, {}, &Names::Instance::first) - block.begin()) -
                                1;
  if (index >= block.size() ||
      (number >= block_size && number - block[index].first >= all->shapes[block[index].shape].size()))
    fail_as_damaged(content_.image->name());
  text.append(all->stems[block[index].shape]).append(std::to_string(block[index].id));
  if (number >= block_size) text += all->shapes[block[index].shape][number - block[index].first];
}

TermId StoredSource::find(std::string_view local, Cache& cache) const {
  const auto parts = mapping::InstanceName::parse(local);
  if (!parts) return unbound;
  const auto all = names(cache);
  const auto places = cache.get<Places>(this, 1, [&] {
    Places made;
    for (const Names::Instance& instance : all->instances) made.pairs.push_back({instance.id, made.pairs.size()});
    normalise(made.pairs);
    return made;
  });
  const std::span<const Pair> found = Cursor(places->pairs).find(parts->number);
  if (found.empty()) return unbound;
  const std::uint64_t index = found.front().value;
  if (!parts->fits(all->stems[all->instances[index].shape])) return unbound;
  if (parts->ending.empty()) return node_id(first_block + index / block_size, index % block_size);
  const auto& endings = all->shapes[all->instances[index].shape];
  const auto ending = std::ranges::find(endings, parts->ending);
  return ending == endings.end()
             ? unbound
             : node_id(first_block + index / block_size, all->instances[index].first + (ending - endings.begin()));
}

std::vector<TermId> StoredSource::predicates() {
  const std::string text = content_.image->block(Entry::predicates);
  std::vector<TermId> all;
  for (const std::string_view iri : base::split(text, '\n')) all.push_back(store_.intern(rdf::iri(iri)));
  return all;
}

bool StoredSource::has(std::string_view iri) const {
  static const std::uint64_t type = base::hash(rdf::rdf_type);
  return !content_.image->find(base::hash(iri), {}).empty() || !content_.image->find(type, base::hash(iri)).empty();
}

bool StoredSource::may_use(TermId name) const {
  return tag_of(name) == Tag::stored && has(store_.dictionary().term(static_cast<rdf::Dictionary::Id>(name)).value);
}

std::span<const Entry> StoredSource::entries_of(const Key& key) const {
  if (tag_of(key.predicate) != Tag::stored || tag_of(key.object) != Tag::stored) return {};
  const auto iri_of = [&](TermId id) { return store_.dictionary().term(static_cast<rdf::Dictionary::Id>(id)).value; };
  if (!content_.imports && iri_of(key.predicate) == rdf::owl_imports) return {};
  return content_.image->find(base::hash(iri_of(key.predicate)),
                              key.object == unbound ? std::nullopt : std::optional(base::hash(iri_of(key.object))));
}

std::vector<Pairs> StoredSource::pairs_of(std::span<const Key> keys) {
  std::vector<Pairs> lists(keys.size());
  for (std::size_t i = 0; i < keys.size(); ++i) {
    for (const Entry& entry : entries_of(keys[i])) {
      if (entry.kind == Entry::loose)
        append(
            entry, [&](const rdf::Term& term) { return store_.intern(term); }, lists[i]);
    }
  }
  return lists;
}

Segment StoredSource::segment_of(const Key& key) const {
  const std::span<const Entry> entries = entries_of(key);
  Segment segment{this, entries.data(), static_cast<std::uint32_t>(entries.size())};
  for (const Entry& entry : entries) {
    if (!counts(entry)) continue;
    segment.rows += entry.rows;
    segment.subjects += entry.subjects;
    segment.objects += entry.objects;
  }
  return segment;
}

Segment StoredSource::narrowed(const Segment& types, TermId object) const {
  const std::uint64_t hash = base::hash(store_.dictionary().term(static_cast<rdf::Dictionary::Id>(object)).value);
  const auto found = run_with(std::span(types.entries, types.entry_count), hash, &Entry::object);
  return {this, found.data(), static_cast<std::uint32_t>(found.size())};
}

Pairs StoredSource::decode(const Segment& segment, IdOf id_of) const {
  Pairs pairs;
  pairs.reserve(segment.rows);
  for (const Entry& entry : std::span(segment.entries, segment.entry_count)) {
    if (counts(entry)) append(entry, id_of, pairs);
  }
  if (segment.entry_count > 2) pairs = sorted_by_node(pairs, first_block, block_count);

  normalise(pairs);
  return pairs;
}

void StoredSource::append(const Entry& entry, IdOf id_of, Pairs& pairs) const {
  const std::string block = content_.image->block(entry);
  Decoder in(block);
  const std::size_t start = pairs.size();
  pairs.resize(start + in.count());
  std::vector<TermId> listed;
  const auto take_term = [&] {
    const std::uint64_t kind = in.number();
    if (kind == 0 || kind > static_cast<std::uint64_t>(rdf::Term::Kind::literal))
      fail_as_damaged(content_.image->name());
    rdf::Term term{static_cast<rdf::Term::Kind>(kind), in.text(), in.text()};
    const std::string label = term.is_blank() ? fmt::format("m{}{}", first_block, term.value) : "";
    return listed.emplace_back(id_of(term.is_blank() ? rdf::blank(label) : term));
  };
  for (const auto column : {&Pair::key, &Pair::value}) {
    TermId last = 0;
    for (Pair& pair : std::span(pairs).subspan(start)) {
      const std::uint64_t code = in.number();
      const std::uint64_t rest = code >> code_bits;
      TermId& id = pair.*column;
      bool is_sound = true;
      if (code % (1 << code_bits) == near_node) {
        last += unzigzag(rest);
        is_sound = is_of_a_model(last) && block_of(last) < block_count;
        id = last + (first_block << node_bits);
      } else if (code == whole_id) {
        id = in.word();
        is_sound = tag_of(id) == Tag::real || tag_of(id) == Tag::integer || tag_of(id) == Tag::boolean;
      } else {
        is_sound = rest <= listed.size();
        if (is_sound) id = rest == 0 ? take_term() : listed[rest - 1];
      }
      if (!is_sound || (column == &Pair::key && entry.kind != Entry::loose && !is_of_a_model(id)))
        fail_as_damaged(content_.image->name());
    }
  }
}

}  // namespace stepgraph::store
