#include "loading/store_loader.hpp"

#include <sys/stat.h>

#include <unordered_set>

#include "base/digest.hpp"
#include "loading/loader.hpp"
#include "mapping/abox_header.hpp"
#include "stepgraph/store.hpp"
#include "toolbox_io/listings/listing.hpp"

namespace stepgraph {
namespace {

namespace fs = std::filesystem;

std::string key_for(const fs::path& path) { return fs::weakly_canonical(fs::absolute(path)).string(); }

store::Stamp stamp_of(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return {path};
  return {path, static_cast<std::uint64_t>(status.st_size),
          static_cast<std::uint64_t>(status.st_mtim.tv_sec) * 1'000'000'000 +
              static_cast<std::uint64_t>(status.st_mtim.tv_nsec)};
}

std::string with_checksum(const std::string& name) {
  std::error_code ignored;
  return fs::is_regular_file(name, ignored) ? base::checksum(base::Bytes::read(name).view()) : name;
}

class StoreLoader {
 public:
  StoreLoader(const fs::path& folder, const LoadOptions& options, std::size_t file_count)
      : options_(options),
        update_(folder),
        before_(folder),
        settings_(loading::settings_of(options.mapping)),
        mapping_(loading::mapping_mark(options)) {
    options_.progress = nullptr;
    if (file_count > 1) options_.threads = 1;
    if (!options_.base.empty()) options_.base = loading::with_digest(options_.base);
    mark_ = fmt::format("{}\n{}\n{}\n{}\n{}", store::index_version, mapping_, with_checksum(options.schema),
                        options.base, options.encoding);
    for (const std::string& extension : options.extensions) mark_ += "\n" + with_checksum(extension);
    mark_ = base::checksum(mark_);
  }

  LoadSummary summary;

  /// Several threads may call this. It throws only if the store cannot be written.
  void load(const Input& input, Diagnostics& diagnostics) {
    const bool is_a_file = loading::is_a_file(input) && loading::path_of(input) != "-";
    const std::string key = is_a_file ? key_for(loading::path_of(input)) : base::display_name(loading::path_of(input));
    const auto found = before_.holdings.find(key);
    const store::Holding* old = found != before_.holdings.end() ? &found->second : nullptr;
    const bool may_stay = is_a_file && old != nullptr && old->settings == mark_ && !options_.force;
    store::Holding holding{{stamp_of(key)}, mark_};
    std::vector<store::Image> images;
    std::size_t LoadSummary::*outcome = &LoadSummary::unchanged;
    try {
      if (may_stay &&
          std::ranges::all_of(old->stamps, [](const store::Stamp& one) { return stamp_of(one.path) == one; })) {
        holding.stamps.clear();
      } else if (holding.checksum = is_a_file ? with_checksum(key) : "";
                 may_stay && old->stamps.size() == 1 && old->checksum == holding.checksum) {
        holding.items = old->items;
      } else {
        read(input, holding, images, diagnostics);
        outcome = old != nullptr ? &LoadSummary::replaced : &LoadSummary::added;
      }
    } catch (const Error& error) {
      diagnostics.add(error.diagnostic());
      outcome = &LoadSummary::failed;
    }
    const std::lock_guard lock(mutex_);
    ++(summary.*outcome);
    if (outcome == &LoadSummary::failed || holding.stamps.empty()) return;
    // After a failed write the pack has a gap, so nothing more may go into it.
    if (std::exchange(is_writing_, true)) return;
    update_.put(std::move(holding), images);
    if (constexpr std::size_t pack_size = std::size_t{128} << 20; update_.pending_bytes() > pack_size) update_.commit();
    is_writing_ = false;
  }

  void commit() { update_.commit(); }

 private:
  void read(const Input& input, store::Holding& holding, std::vector<store::Image>& images, Diagnostics& diagnostics) {
    const std::string given = base::display_name(loading::path_of(input));
    const std::string key = holding.stamps.front().path;
    const auto named = [&](const std::string& name) {
      return name.starts_with(given) ? key + name.substr(given.size()) : name;
    };
    for (const loading::Loaded& loaded :
         loading::load({&input, 1}, options_, settings_, diagnostics, {.keeps_text = true})) {
      if (const auto* graph = std::get_if<loading::LoadedGraph>(&loaded)) {
        holding.items.push_back({.name = named(graph->name), .encoding = options_.encoding});
        images.push_back(store::make_image(graph->text.view(), {}, 1));
        continue;
      }
      const auto& model = std::get<loading::LoadedModel>(loaded);
      base::StringOutput flat;
      base::Log signatures;
      if (model.texts.size() > 1) exchange::write_part21(*model.model, flat, options_.threads, {}, signatures);
      for (const std::string& path : model.linked_paths) holding.stamps.push_back(stamp_of(path));
      holding.items.push_back({named(model.name), model.base, model.schema.id(), mapping_, model.encoding,
                               store::index_version, model.model->instances().size()});
      images.push_back(store::make_image(
          model.texts.size() > 1 ? flat.text : model.texts.front().view(),
          store::ModelSource::Content{model.model, vocabulary_of(model.schema), model.base}, options_.threads));
    }
  }

  std::shared_ptr<const mapping::Vocabulary> vocabulary_of(const schemas::LoadedSchema& schema) {
    const std::lock_guard lock(vocabulary_mutex_);
    auto& known = vocabularies_[schema.schema.get()];
    if (!known) known = std::make_shared<const mapping::Vocabulary>(schema, settings_, Profile::dl);
    return known;
  }

  LoadOptions options_;
  store::Update update_;
  store::Snapshot before_;
  mapping::Settings settings_;
  std::string mapping_, mark_;
  std::mutex mutex_, vocabulary_mutex_;
  bool is_writing_ = false;
  std::map<const express::Schema*, std::shared_ptr<const mapping::Vocabulary>> vocabularies_;
};

}  // namespace

LoadSummary load_store(const fs::path& store, const std::vector<Input>& inputs, const LoadOptions& options,
                       Diagnostics& diagnostics) {
  if (options.derived) throw Error("a store keeps no derived attributes; give --derived to the query");
  const std::vector<Input> files = inputs.empty() ? inputs : loading::files_in(inputs, diagnostics);
  StoreLoader loader(store, options, files.size());
  std::vector<Diagnostics> found(files.size());
  base::parallel_for(files.size(), options.threads, [&](std::size_t i, unsigned worker) {
    loader.load(files[i], found[i]);
    if (worker == 0 && options.progress)
      options.progress("loading", static_cast<double>(i + 1) / static_cast<double>(files.size()));
  });
  loader.commit();
  for (const Diagnostics& of_file : found) {
    for (const Diagnostic& one : of_file.all()) diagnostics.add(one);
  }
  return loader.summary;
}

bool is_a_store(const fs::path& folder) { return store::is_a_store(folder); }

std::string store_state(const fs::path& store) {
  struct stat status {};
  stat((store / store::catalog_name).c_str(), &status);
  return fmt::format("{} {} {}.{}", status.st_ino, status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
}

std::vector<StoredModel> list_store(const fs::path& store) {
  std::vector<StoredModel> models;
  for (const auto& [path, holding] : store::Snapshot(store).holdings) {
    for (const store::Item& item : holding.items)
      models.push_back({path, item.name, item.schema, mapping::ontology_of_base(item.base), item.instances,
                        item.triples, item.size});
  }
  return models;
}

void write_models(const std::vector<StoredModel>& models, const Destination& destination,
                  std::optional<toolbox::ListFormat> format) {
  using namespace toolbox::listing;
  const toolbox::ListFormat chosen = format_for(destination, format);
  std::vector<Texts> rows{{"name", "schema", "instances", "triples", "bytes", "graph"}};
  Texts objects;
  std::string csv = row(rows.front());
  for (const StoredModel& one : models) {
    rows.push_back({one.name, one.schema, json(one.instances), json(one.triples), json(one.bytes), one.graph});
    csv += row(
        {cell(one.name), cell(one.schema), json(one.instances), json(one.triples), json(one.bytes), cell(one.graph)});
    objects.push_back(object({{"path", json(one.path)},
                              {"name", json(one.name)},
                              {"schema", json(one.schema)},
                              {"graph", json(one.graph)},
                              {"instances", json(one.instances)},
                              {"triples", json(one.triples)},
                              {"bytes", json(one.bytes)}}));
  }
  write_text(destination, chosen == toolbox::ListFormat::json  ? object({{"models", json_lines(objects)}}) + "\n"
                          : chosen == toolbox::ListFormat::csv ? csv
                                                               : aligned(rows, ""));
}

std::size_t remove_from_store(const fs::path& store, const std::vector<fs::path>& paths) {
  const store::Snapshot before(store);
  store::Update update(store);
  std::unordered_set<std::string> removed;
  for (const fs::path& path : paths) {
    const fs::path key = key_for(path);
    bool is_held = false;
    for (const auto& entry : before.holdings) {
      if (entry.first != path && !base::is_inside(entry.first, key)) continue;
      update.remove(*removed.insert(entry.first).first);
      is_held = true;
    }
    if (!is_held) throw Error({path.string()}, "the store has nothing from here; --list shows what it has");
  }
  update.commit();
  return removed.size();
}

void verify_store(const fs::path& store, Diagnostics& diagnostics) {
  const store::Snapshot now(store);
  for (const auto& [path, holding] : now.holdings) {
    try {
      for (const store::Item& item : holding.items) {
        const store::MappedImage image = now.image_of(item);
        for (const store::Entry& entry : image.entries()) image.block(entry);
      }
    } catch (const Error&) {
      diagnostics.add({Severity::error, {path}, "its copy in the store is damaged; load it again with --force"});
    }
  }
}

}  // namespace stepgraph
