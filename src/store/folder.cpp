#include "store/folder.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include <random>
#include <set>

#include "base/digest.hpp"
#include "base/numbers.hpp"
#include "store/codec.hpp"

namespace stepgraph::store {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view lock_name = "stepgraph.lock";
constexpr std::string_view magic = "stepgraph store ";

// The one list of what a catalog holds, for writing and for reading.
void visit_fields(auto& holding, const auto& field, const auto& count) {
  field(holding.settings, holding.checksum);
  count(holding.stamps);
  for (auto& stamp : holding.stamps) field(stamp.path, stamp.size, stamp.modified);
  count(holding.items);
  for (auto& item : holding.items)
    field(item.name, item.base, item.schema, item.mapping, item.encoding, item.index_version, item.instances,
          item.triples, item.pack, item.offset, item.size, item.entry_count, item.checksum);
}

void put_field(Encoder& out, const std::string& text) { out.text(text); }
void put_field(Encoder& out, std::uint64_t number) { out.number(number); }
void take_field(Decoder& in, std::string& text) { text = in.text(); }
void take_field(Decoder& in, std::uint64_t& number) { number = in.number(); }

std::string catalog_of(const std::map<std::string, Holding>& holdings) {
  Encoder out;
  out.number(holdings.size());
  for (const auto& entry : holdings)
    visit_fields(
        entry.second, [&](const auto&... fields) { (put_field(out, fields), ...); },
        [&](const auto& list) { out.number(list.size()); });
  std::string bytes = fmt::format("{}{}\n", magic, format_version);
  append_compressed(bytes, out.view());
  return bytes;
}

}  // namespace

std::map<std::string, Holding> parse_catalog(std::string_view bytes, const std::string& name) {
  const std::size_t end = bytes.find('\n');
  const auto version = bytes.starts_with(magic) && end != bytes.npos
                           ? base::parse_integer(bytes.substr(magic.size(), end - magic.size()))
                           : std::nullopt;
  if (version && *version != format_version)
    throw Error({name},
                fmt::format("this store has format {}, and this release reads up to {}", *version, format_version));
  std::map<std::string, Holding> holdings;
  try {
    if (!version) fail_as_damaged(name);
    const std::string plain = decompressed(bytes.substr(end + 1), name);
    Decoder in(plain);
    for (std::size_t left = in.count(); left > 0; --left) {
      Holding holding;
      visit_fields(
          holding, [&](auto&... fields) { (take_field(in, fields), ...); },
          [&](auto& list) { list.resize(in.count()); });
      const auto is_sound = [](const Item& item) {
        return item.offset % alignof(Entry) == 0 && item.pack.find('/') == std::string::npos;
      };
      if (holding.stamps.empty() || !std::ranges::all_of(holding.items, is_sound)) fail_as_damaged(name);
      const std::string path = holding.stamps.front().path;
      holdings.emplace_hint(holdings.end(), path, std::move(holding));
    }
  } catch (const Error&) {
    throw Error({name}, "the store's catalog is damaged; load the files into a new store");
  }
  return holdings;
}

bool is_a_store(const fs::path& folder) {
  std::error_code ignored;
  return fs::exists(folder / catalog_name, ignored);
}

// A writer may delete a pack between the reading of the catalog and its mapping. Then there is a newer catalog.
Snapshot::Snapshot(const fs::path& folder) {
  if (!is_a_store(folder))
    throw Error(Error::Kind::argument, {folder.string()}, "this is no store; `stepgraph load STORE FILE...` makes one");
  for (base::Bytes catalog = base::Bytes::read(folder / catalog_name);;) {
    holdings = parse_catalog(catalog.view(), folder.string());
    packs_.clear();
    bool is_whole = true;
    for (const auto& entry : holdings) {
      for (const Item& item : entry.second.items) {
        try {
          if (packs_.try_emplace(item.pack).second) packs_[item.pack] = base::Bytes::read(folder / item.pack);
        } catch (const Error&) {
          if (fs::exists(folder / item.pack)) throw;
          is_whole = false;
        }
      }
    }
    if (is_whole) return;
    const base::Bytes before = std::exchange(catalog, base::Bytes::read(folder / catalog_name));
    if (catalog.view() == before.view()) return;
  }
}

std::string_view Snapshot::bytes_of(const Item& item) const {
  const std::string_view pack = packs_.at(item.pack).view();
  return pack.substr(std::min<std::size_t>(item.offset, pack.size()), item.size);
}

Update::Update(fs::path folder) : folder_(std::move(folder)) {
  if (is_a_store(folder_)) return;
  std::error_code error;
  fs::create_directories(folder_, error);
  if (error)
    throw Error(Error::Kind::system, {folder_.string()}, "cannot make this folder for a store: " + error.message());
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_)) {
    const std::string name = entry.path().filename();
    if (name != lock_name && name != "lost+found" && !name.starts_with(".stepgraph-") && !is_a_store(folder_))
      throw Error(Error::Kind::argument, {folder_.string()},
                  "this folder has other files and is no store; the store comes first, and must be new or empty");
  }
  const base::Descriptor held = lock();
  if (!is_a_store(folder_)) publish({});
}

base::Descriptor Update::lock() const {
  base::Descriptor file(open((folder_ / lock_name).c_str(), O_CREAT | O_RDWR | O_CLOEXEC, 0666));
  if (!file.is_open() || flock(file.get(), LOCK_EX) != 0) base::throw_system_error(folder_.string(), "write");
  return file;
}

void Update::append(Item& item, std::string_view image) {
  if (!pack_) {
    std::random_device random;
    pack_name_ = fmt::format("{:08x}{:08x}.pack", random(), random());
    pack_.emplace(folder_ / pack_name_);
  }
  pack_->write(image);
  item.pack = pack_name_;
  item.offset = pack_size_;
  pack_size_ += item.size = image.size();
}

void Update::put(Holding holding, std::span<const Image> images) {
  for (std::size_t i = 0; i < images.size(); ++i) {
    Item& item = holding.items[i];
    append(item, images[i].bytes);
    item.entry_count = images[i].entry_count;
    item.checksum = images[i].checksum;
    item.triples = images[i].triples;
  }
  const std::string path = holding.stamps.front().path;
  changes_[path] = std::move(holding);
}

// The pack is on the disk before the catalog names it, and the catalog before any pack is deleted.
void Update::publish(const std::map<std::string, Holding>& holdings) {
  if (pack_) pack_->commit(base::Durability::on_disk);
  pack_.reset();
  pack_size_ = 0;
  base::FileOutput catalog(folder_ / catalog_name);
  catalog.write(catalog_of(holdings));
  catalog.commit(base::Durability::on_disk);
  std::set<std::string> used;
  for (const auto& entry : holdings) {
    for (const Item& item : entry.second.items) used.insert(item.pack);
  }
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_)) {
    if (entry.path().extension() == ".pack" && !used.contains(entry.path().filename())) fs::remove(entry.path());
  }
}

void Update::commit() {
  if (changes_.empty()) return;
  const base::Descriptor held = lock();
  std::map<std::string, Holding> holdings =
      parse_catalog(base::Bytes::read(folder_ / catalog_name).view(), folder_.string());
  for (auto& [path, holding] : std::exchange(changes_, {})) {
    const bool is_only_restamped =
        holding && !holding->items.empty() && (!pack_ || holding->items.front().pack != pack_name_);
    if (!holding) holdings.erase(path);
    if (holding && !is_only_restamped) holdings[path] = std::move(*holding);
    if (is_only_restamped && holdings.contains(path) && holdings[path].checksum == holding->checksum) {
      holdings[path].stamps = holding->stamps;
      holdings[path].settings = holding->settings;
    }
  }
  publish(holdings);
  try {
    compact();
  } catch (const Error&) {
    // With no room to tidy, the store is as good, and only larger.
    pack_.reset();
    pack_size_ = 0;
  }
}

// Packs that are mostly dead, and small ones once there are many, are copied into one.
void Update::compact() {
  constexpr std::size_t small = std::size_t{16} << 20;
  constexpr std::ptrdiff_t most_small_packs = 16;
  Snapshot now(folder_);
  std::map<std::string, std::uint64_t> live;
  for (const auto& entry : now.holdings) {
    for (const Item& item : entry.second.items) live[item.pack] += item.size;
  }
  const bool has_many =
      std::ranges::count_if(live, [](const auto& pack) { return pack.second < small; }) > most_small_packs;
  for (auto& entry : now.holdings) {
    for (Item& item : entry.second.items) {
      const bool must_move =
          2 * live[item.pack] < now.packs_[item.pack].view().size() || (has_many && live[item.pack] < small);
      if (must_move && now.bytes_of(item).size() == item.size) append(item, now.bytes_of(item));
    }
  }
  if (pack_) publish(now.holdings);
}

}  // namespace stepgraph::store
