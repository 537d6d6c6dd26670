#include <algorithm>

#include "api/access.hpp"
#include "schemas/install.hpp"
#include "stepgraph/stepgraph.hpp"

namespace stepgraph {
namespace {

using api::Access;

SchemaInfo info_of(const schemas::Entry& entry) {
  return {entry.id, entry.schema_name, std::string(entry.publication != nullptr ? entry.publication->title : ""),
          entry.path, entry.is_built_in()};
}

std::filesystem::path or_users(const std::filesystem::path& folder) {
  return folder.empty() ? schemas::Library::user_folder() : folder;
}

}  // namespace

std::string_view version() { return STEPGRAPH_VERSION; }

SchemaInfo Schema::info() const { return info_of(data_->entry); }

std::vector<std::string> Schema::entity_names() const {
  std::vector<std::string> names;
  for (const express::Entity* entity : data_->schema->entities()) names.emplace_back(entity->name);
  std::ranges::sort(names);
  return names;
}

const std::vector<Diagnostic>& Schema::warnings() const { return data_->schema->warnings(); }

SchemaLibrary::SchemaLibrary() : data_(new Data{schemas::Library(schemas::Library::default_folders())}) {}

SchemaLibrary::SchemaLibrary(std::vector<std::filesystem::path> folders)
    : data_(new Data{schemas::Library(folders), folders.empty() ? "" : std::move(folders.front())}) {}

Schema SchemaLibrary::open(const std::string& name_or_file) const {
  return Access::wrap(data_->library.open(name_or_file));
}

std::vector<SchemaInfo> SchemaLibrary::list() const {
  const std::vector<schemas::Entry> entries = data_->library.entries();
  std::vector<SchemaInfo> all;
  for (const schemas::Publication& publication : schemas::catalogue()) {
    const auto found = std::ranges::find(entries, &publication, &schemas::Entry::publication);
    all.push_back(found != entries.end() ? info_of(*found)
                                         : SchemaInfo{std::string(publication.id), std::string(publication.schema_name),
                                                      std::string(publication.title)});
  }
  for (const schemas::Entry& entry : entries) {
    if (std::ranges::find(all, entry.id, &SchemaInfo::id) == all.end()) all.push_back(info_of(entry));
  }
  return all;
}

Schema SchemaLibrary::add(const std::filesystem::path& file) const {
  return Access::wrap(schemas::add_schema(file, or_users(data_->writable_folder), data_->library));
}

Schema SchemaLibrary::fetch(const std::string& name) const {
  return Access::wrap(schemas::fetch_schema(name, or_users(data_->writable_folder), data_->library));
}

}  // namespace stepgraph
