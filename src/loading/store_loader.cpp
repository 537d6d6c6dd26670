#include "loading/store_loader.hpp"

#include "loading/handles.hpp"
#include "loading/holdings.hpp"
#include "loading/inputs.hpp"
#include "loading/recording.hpp"

namespace stepgraph::loading {
namespace {

class StoreLoader {
 public:
  StoreLoader(const std::filesystem::path& folder, const LoadOptions& options, std::size_t file_count)
      : options_(options), update_(folder), before_(folder), settings_(settings_of(options.mapping)) {
    options_.progress = nullptr;
    if (file_count > 1) options_.threads = 1;
    mapping_ = mapping_mark(options);
    provenance_ = Provenance::of(options);
    if (!options_.base.empty()) options_.base = with_digest(options_.base);
  }

  /// Several threads may call this. It throws only if the store cannot be written.
  void load(const Input& input, Diagnostics& diagnostics) {
    const bool has_path = is_a_file(input) && path_of(input) != "-";
    const std::string key = has_path ? key_in_store(path_of(input)) : name_of(input);
    const auto found = before_.holdings.find(key);
    const bool is_new = found == before_.holdings.end();
    if (has_path && !is_new && !options_.force && keep_if_fresh(key, found->second)) {
      count(&LoadSummary::unchanged);
      return;
    }
    std::optional<Reading> reading;
    try {
      reading = read(input, key, diagnostics);
    } catch (const Error& error) {
      diagnostics.add(error.diagnostic());
      count(&LoadSummary::failed);
      return;
    }
    put(key, std::move(*reading));
    count(is_new ? &LoadSummary::added : &LoadSummary::replaced);
  }

  LoadSummary finish() {
    update_.commit();
    record(used_);
    return summary_;
  }

 private:
  struct Reading {
    Stamp stamp;
    std::vector<store::Item> items;
    /// One for each item that is not in a pack yet.
    std::vector<store::Image> images;
  };

  bool keep_if_fresh(const std::string& key, const store::Holding& held) {
    const Provenance before = Provenance::parse(held.settings);
    std::optional<Stamp> stamp = Stamp::parse(before.stamp);
    if (!stamp || before.options != provenance_.options) return false;
    const Freshness freshness = stamp->refresh(inside(options_.library));
    if (freshness == Freshness::stale) return false;
    if (freshness == Freshness::touched) {
      put(key, {std::move(*stamp), held.items});
    } else {
      const std::lock_guard lock(mutex_);
      used_.add(*stamp);
    }
    return true;
  }

  Reading read(const Input& input, const std::string& key, Diagnostics& diagnostics) {
    const Recording recording;
    const std::string given = name_of(input);
    const auto name_in_store = [&](const std::string& name) {
      return name.starts_with(given) ? key + name.substr(given.size()) : name;
    };
    Reading reading;
    for (const Loaded& loaded : loading::load({&input, 1}, options_, settings_, diagnostics, {.keeps_text = true})) {
      if (const auto* graph = std::get_if<LoadedGraph>(&loaded)) {
        reading.items.push_back({.name = name_in_store(graph->name), .encoding = options_.encoding});
        reading.images.push_back(store::make_image(graph->text.view(), {}, 1));
      } else {
        const auto& model = std::get<LoadedModel>(loaded);
        reading.items.push_back(item_for(model, name_in_store(model.name)));
        reading.images.push_back(image_of(model));
      }
    }
    reading.stamp = recording.stamp();
    if (is_a_file(input)) rename_in(reading.stamp, path_of(input), key);
    return reading;
  }

  // The file may be reached by another path the next time, and a link may then lead elsewhere.
  static void rename_in(Stamp& stamp, const std::filesystem::path& path, const std::string& key) {
    auto entry = stamp.files.extract(std::filesystem::absolute(path));
    if (entry.empty()) return;
    entry.key() = key;
    stamp.files.insert(std::move(entry));
  }

  store::Item item_for(const LoadedModel& model, std::string name) const {
    return {.name = std::move(name),
            .base = model.base,
            .schema = model.schema.id(),
            .mapping = mapping_,
            .encoding = model.encoding,
            .index_version = store::index_version,
            .instances = model.model->instances().size()};
  }

  // A linked set is kept as one file.
  store::Image image_of(const LoadedModel& model) {
    store::ModelSource::Content content{model.model, vocabulary_of(model.schema), model.base};
    if (model.texts.size() == 1) return store::make_image(model.texts.front().view(), content, options_.threads);
    base::StringOutput flat;
    base::Log of_signatures;
    exchange::write_part21(*model.model, flat, options_.threads, {}, of_signatures);
    return store::make_image(flat.text, content, options_.threads);
  }

  std::shared_ptr<const mapping::Vocabulary> vocabulary_of(const schemas::LoadedSchema& schema) {
    const std::lock_guard lock(vocabulary_mutex_);
    std::shared_ptr<const mapping::Vocabulary>& known = vocabularies_[schema.schema.get()];
    if (!known) known = std::make_shared<const mapping::Vocabulary>(schema, settings_, Profile::dl);
    return known;
  }

  void put(const std::string& key, Reading reading) {
    constexpr std::size_t pack_size = std::size_t{128} << 20;
    Provenance provenance = provenance_;
    provenance.stamp = reading.stamp.text();
    store::Holding holding{.stamps = {{key}},
                           .settings = provenance.text(),
                           .checksum = provenance.options + reading.stamp.checksum(),
                           .items = std::move(reading.items)};

    const std::lock_guard lock(mutex_);
    used_.add(reading.stamp);
    // After a failed write the pack has a gap, so nothing more may go into it.
    if (has_unfinished_write_) return;
    has_unfinished_write_ = true;
    update_.put(std::move(holding), reading.images);
    if (update_.pending_bytes() > pack_size) update_.commit();
    has_unfinished_write_ = false;
  }

  void count(std::size_t LoadSummary::*outcome) {
    const std::lock_guard lock(mutex_);
    ++(summary_.*outcome);
  }

  LoadOptions options_;
  store::Update update_;
  store::Snapshot before_;
  mapping::Settings settings_;
  std::string mapping_;
  Provenance provenance_;

  std::mutex mutex_;
  LoadSummary summary_;
  /// What all threads used, for a recording of the caller's.
  Stamp used_;
  bool has_unfinished_write_ = false;

  std::mutex vocabulary_mutex_;
  std::map<const express::Schema*, std::shared_ptr<const mapping::Vocabulary>> vocabularies_;
};

}  // namespace

std::string key_in_store(const std::filesystem::path& path) {
  return std::filesystem::weakly_canonical(std::filesystem::absolute(path)).string();
}

LoadSummary load_into_store(const std::filesystem::path& folder, const std::vector<Input>& files,
                            const LoadOptions& options, Diagnostics& diagnostics) {
  StoreLoader loader(folder, options, files.size());
  const base::Progress progress = progress_of(options, "loading");
  std::vector<Diagnostics> of_files(files.size());
  base::parallel_for(files.size(), options.threads, [&](std::size_t index, unsigned worker) {
    loader.load(files[index], of_files[index]);
    if (worker == 0 && progress) progress(static_cast<double>(index + 1) / static_cast<double>(files.size()));
  });
  const LoadSummary summary = loader.finish();
  for (const Diagnostics& of_file : of_files) {
    for (const Diagnostic& diagnostic : of_file.all()) diagnostics.add(diagnostic);
  }
  return summary;
}

}  // namespace stepgraph::loading
