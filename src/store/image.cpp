#include "store/image.hpp"

#include "base/cancellation.hpp"
#include "base/digest.hpp"
#include "store/codec.hpp"
#include "store/store.hpp"

namespace stepgraph::store {
namespace {

class ImageWriter {
 public:
  void add(Entry entry, std::string_view block) {
    entry.offset = blocks_.size();
    append_compressed(blocks_, block);
    entry.size = blocks_.size() - entry.offset;
    entries_.push_back(entry);
  }

  void add_model(ModelSource::Content content, unsigned threads) {
    Store store(threads);
    auto& source = static_cast<ModelSource&>(*store.add_model(std::move(content)).source);
    std::vector<Key> keys;
    for (const TermId predicate : source.predicates()) keys.push_back({predicate});
    std::ranges::sort(keys);
    keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
    std::vector<Pairs> lists = source.pairs_of(keys);
    std::string predicates;
    for (std::size_t i = 0; i < keys.size(); ++i) {
      const std::string_view iri = store.dictionary().term(static_cast<rdf::Dictionary::Id>(keys[i].predicate)).value;
      if (!lists[i].empty()) predicates.append(iri).append("\n");
      iri == rdf::rdf_type ? add_types(store, std::move(lists[i]), Entry::stated)
                           : add_pairs(store, {base::hash(iri)}, std::move(lists[i]));
    }
    Pairs supertypes;
    source.add_supertypes(unbound, supertypes);
    add_types(store, std::move(supertypes), Entry::inferred);
    add({.object = Entry::predicates}, predicates);
    add_names(source);
  }

  Image finish() {
    std::ranges::sort(entries_, {}, [](const Entry& one) { return std::tuple(one.predicate, one.object, one.kind); });
    const std::size_t directory_size = entries_.size() * sizeof(Entry);
    Image image{.entry_count = entries_.size()};
    for (Entry& entry : entries_) {
      entry.offset += directory_size;
      image.triples += entry.kind == Entry::inferred ? 0 : entry.rows;
    }
    image.bytes.assign(reinterpret_cast<const char*>(entries_.data()), directory_size);
    image.checksum = base::hash(image.bytes);
    image.bytes.append(blocks_).append(-blocks_.size() % alignof(Entry), '\0');
    return image;
  }

 private:
  void add_types(const Store& store, Pairs pairs, Entry::Kind kind) {
    std::vector<Pairs> by_class(store.dictionary().size());
    for (const Pair& pair : std::exchange(pairs, {})) by_class[pair.value].push_back(pair);
    for (rdf::Dictionary::Id id = 1; id < by_class.size(); ++id) {
      if (!by_class[id].empty())
        add_pairs(store,
                  {.predicate = base::hash(rdf::rdf_type),
                   .object = base::hash(store.dictionary().term(id).value),
                   .kind = kind},
                  std::move(by_class[id]));
    }
  }

  void add_pairs(const Store& store, Entry entry, Pairs pairs) {
    base::stop_if_cancelled();
    const Table table(std::move(pairs));
    const std::span<const Pair> all = table.by_subject();
    if (all.size() > std::numeric_limits<std::uint32_t>::max())
      throw Error(Error::Kind::limit, "a store is limited to 2^32 triples for one property of one model");
    const auto loose = static_cast<std::size_t>(
        std::ranges::partition_point(all, [](const Pair& pair) { return !is_of_a_model(pair.key); }) - all.begin());
    entry.subjects = static_cast<std::uint32_t>(table.subject_count());
    entry.objects = static_cast<std::uint32_t>(table.object_count());
    add_block(store, entry, all.subspan(loose));
    entry.kind = Entry::loose;
    add_block(store, entry, all.first(loose));
  }

  // The subjects and the objects apart, as each column repeats itself.
  void add_block(const Store& store, Entry entry, std::span<const Pair> pairs) {
    if (pairs.empty()) return;
    Encoder out;
    std::uint32_t listed = 0;
    numbers_.resize(store.dictionary().size());
    out.number(pairs.size());
    for (const auto column : {&Pair::key, &Pair::value}) {
      TermId last = 0;
      for (const Pair& pair : pairs) {
        const TermId id = pair.*column;
        if (is_of_a_model(id)) {
          out.number(zigzag(id - std::exchange(last, id)) << code_bits | near_node);
        } else if (tag_of(id) != Tag::stored) {
          out.number(whole_id);
          out.word(id);
        } else if (numbers_[id].first == entries_.size() + 1) {
          out.number(std::uint64_t{numbers_[id].second} << code_bits | listed_term);
        } else {
          numbers_[id] = {entries_.size() + 1, ++listed};
          const rdf::Term term = store.dictionary().term(static_cast<rdf::Dictionary::Id>(id));
          out.number(listed_term);
          out.number(static_cast<std::uint64_t>(term.kind));
          out.text(term.value);
          out.text(term.datatype);
        }
      }
    }
    entry.rows = static_cast<std::uint32_t>(pairs.size());
    add(entry, out.view());
  }

  // Instances of one shape have nodes with the same endings, so each list of endings stands once.
  void add_names(const ModelSource& source) {
    base::StringMap<std::size_t> shapes;
    Encoder out;
    std::uint64_t last = 0;
    out.number(source.content().model->instances().size());
    source.for_each_ending([&](const model::Instance& instance, std::string_view endings) {
      out.number(zigzag(instance.id - std::exchange(last, instance.id)));
      const auto known = shapes.find(endings);
      out.number(known != shapes.end() ? known->second : 0);
      if (known != shapes.end()) return;
      shapes.emplace(endings, shapes.size() + 1);
      out.text(endings);
    });
    add({.object = Entry::names}, out.view());
  }

  std::vector<Entry> entries_;
  std::string blocks_;
  /// By term: the last block that listed it, from 1, and its number there.
  std::vector<std::pair<std::size_t, std::uint32_t>> numbers_;
};

}  // namespace

Image make_image(std::string_view text, const std::optional<ModelSource::Content>& content, unsigned threads) {
  ImageWriter writer;
  writer.add({.object = Entry::text}, text);
  if (content) writer.add_model(*content, threads);
  return writer.finish();
}

std::span<const Entry> MappedImage::entries() const {
  if (!is_verified_) {
    if (entry_count_ > bytes_.size() / sizeof(Entry) ||
        base::hash(bytes_.substr(0, entry_count_ * sizeof(Entry))) != checksum_)
      fail_as_damaged(name_);
    is_verified_ = true;
  }
  return {reinterpret_cast<const Entry*>(bytes_.data()), entry_count_};
}

std::span<const Entry> MappedImage::find(std::uint64_t predicate, std::optional<std::uint64_t> object) const {
  return run_with(entries(), std::pair(predicate, object.value_or(0)),
                  [&](const Entry& one) { return std::pair(one.predicate, object ? one.object : 0); });
}

std::string MappedImage::block(const Entry& entry) const {
  base::stop_if_cancelled();
  if (entry.offset > bytes_.size()) fail_as_damaged(name_);
  return decompressed(bytes_.substr(entry.offset, entry.size), name_);
}

std::string MappedImage::block(Entry::Special which) const {
  const std::span<const Entry> found = find(0, which);
  if (found.empty()) fail_as_damaged(name_);
  return block(found.front());
}

}  // namespace stepgraph::store
