#include <sys/stat.h>

#include <set>

#include "base/boundary.hpp"
#include "base/cancellation.hpp"
#include "io/listing.hpp"
#include "loading/input.hpp"
#include "loading/store_loader.hpp"
#include "mapping/abox_header.hpp"

namespace stepgraph {
namespace {

namespace fs = std::filesystem;

void write_models_json(const std::vector<StoredModel>& models, json::Writer& writer) {
  const auto write_model = [&](const StoredModel& model) {
    writer.object([&] {
      writer.member("path", model.path);
      writer.member("name", model.name);
      writer.member("schema", model.schema);
      writer.member("graph", model.graph);
      writer.member("instances", model.instances);
      writer.member("triples", model.triples);
      writer.member("bytes", model.bytes);
    });
  };
  writer.object([&] { writer.key("models").array(models, write_model, json::Lines::one_each); });
}

std::vector<io::Row> table_of(const std::vector<StoredModel>& models) {
  std::vector<io::Row> rows{{"name", "schema", "instances", "triples", "bytes", "graph"}};
  for (const StoredModel& model : models) {
    rows.push_back({model.name, model.schema, std::to_string(model.instances), std::to_string(model.triples),
                    std::to_string(model.bytes), model.graph});
  }
  return rows;
}

bool is_whole(const store::Snapshot& snapshot, const store::Holding& holding) {
  try {
    for (const store::Item& item : holding.items) {
      const store::MappedImage image = snapshot.image_of(item);
      for (const store::Entry& entry : image.entries()) {
        base::stop_if_cancelled();
        image.block(entry);
      }
    }
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace

LoadSummary load_store(const fs::path& store, const std::vector<Input>& inputs, const LoadOptions& options,
                       Diagnostics& diagnostics) {
  return base::guarded([&] {
    if (options.derived) throw Error("a store keeps no derived attributes; give --derived to the query");
    const std::vector<Input> files = inputs.empty() ? inputs : loading::files_in(inputs, diagnostics);
    return loading::load_into_store(store, files, options, diagnostics);
  });
}

bool is_a_store(const fs::path& folder) {
  return base::guarded([&] { return store::is_a_store(folder); });
}

std::string store_state(const fs::path& store) {
  struct stat status {};
  stat((store / store::catalog_name).c_str(), &status);
  return fmt::format("{} {} {}.{}", status.st_ino, status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
}

std::vector<StoredModel> list_store(const fs::path& store) {
  return base::guarded([&] {
    const store::Snapshot snapshot(store);
    std::vector<StoredModel> models;
    for (const auto& [path, holding] : snapshot.holdings) {
      for (const store::Item& item : holding.items) {
        models.push_back({.path = path,
                          .name = item.name,
                          .schema = item.schema,
                          .graph = mapping::ontology_of_base(item.base),
                          .instances = item.instances,
                          .triples = item.triples,
                          .bytes = item.size});
      }
    }
    return models;
  });
}

void write_models(const std::vector<StoredModel>& models, const Destination& destination,
                  std::optional<toolbox::ListFormat> format) {
  base::guarded([&] {
    io::write_listing(destination, format,
                      {.text = [&](base::Output& output) { output.write(io::aligned(table_of(models), "")); },
                       .json = [&](json::Writer& writer) { write_models_json(models, writer); },
                       .csv =
                           [&](io::CsvWriter& csv) {
                             for (const io::Row& row : table_of(models)) csv.row({row.begin(), row.end()});
                           }});
  });
}

std::size_t remove_from_store(const fs::path& store, const std::vector<fs::path>& paths) {
  return base::guarded([&] {
    const store::Snapshot before(store);
    std::set<std::string> removed;
    for (const fs::path& path : paths) {
      const fs::path key = loading::key_in_store(path);
      bool is_held = false;
      for (const auto& [held, holding] : before.holdings) {
        if (held != path && !base::is_inside(held, key)) continue;
        removed.insert(held);
        is_held = true;
      }
      if (!is_held)
        throw Error(Error::Kind::argument, {path.string()},
                    "the store has nothing from here; --list shows what it has");
    }
    store::Update update(store);
    for (const std::string& key : removed) update.remove(key);
    update.commit();
    return removed.size();
  });
}

void verify_store(const fs::path& store, Diagnostics& diagnostics) {
  base::guarded([&] {
    const store::Snapshot snapshot(store);
    for (const auto& [path, holding] : snapshot.holdings) {
      if (!is_whole(snapshot, holding))
        diagnostics.add({Severity::error, {path}, "its copy in the store is damaged; load it again with --force"});
    }
  });
}

}  // namespace stepgraph
