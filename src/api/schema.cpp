#include <algorithm>

#include "api/entity_names.hpp"
#include "loading/handles.hpp"
#include "loading/inputs.hpp"
#include "schemas/install.hpp"
#include "stepgraph/stepgraph.hpp"
#include "toolbox_io/listings/listing.hpp"

namespace stepgraph {
namespace {

SchemaInfo info_of(const schemas::Entry& entry) {
  return {entry.id, entry.schema_name, std::string(entry.publication != nullptr ? entry.publication->title : ""),
          entry.path, entry.is_built_in()};
}

std::filesystem::path or_users(const std::filesystem::path& folder) {
  return folder.empty() ? schemas::Library::user_folder() : folder;
}

}  // namespace

std::string_view version() {
  static const std::string text =
      fmt::format("{}.{}.{}", STEPGRAPH_VERSION_MAJOR, STEPGRAPH_VERSION_MINOR, STEPGRAPH_VERSION_PATCH);
  return text;
}

SchemaInfo Schema::info() const { return info_of(data_->entry); }

std::vector<std::string> Schema::entity_names() const {
  std::vector<std::string> names;
  for (const express::Entity* entity : data_->schema->entities()) names.emplace_back(entity->name);
  std::ranges::sort(names);
  return names;
}

EntityInfo Schema::entity(const std::string& name, const std::string& mapping) const {
  const express::Entity* entity = data_->schema->find_entity(base::lower(name));
  if (entity == nullptr) throw api::no_such_entity(*data_, name);
  const mapping::Vocabulary vocabulary(*data_, loading::settings_of(mapping), Profile::dl);
  const std::string prefix = vocabulary.prefix().name + ":";
  EntityInfo result{std::string(entity->name), prefix + std::string(entity->name), entity->abstract};
  for (const express::Entity* subtype : entity->subtypes) result.subtypes.emplace_back(subtype->name);
  std::ranges::sort(result.subtypes);

  std::vector<const express::Attribute*> attributes;
  for (const express::Entity* ancestor : entity->lineage) {
    if (ancestor != entity) result.supertypes.emplace_back(ancestor->name);
    for (const express::Attribute& attribute : ancestor->attributes) {
      const auto earlier =
          std::ranges::find(attributes, &attribute.original(), [](const auto* one) { return &one->original(); });
      (earlier == attributes.end() ? attributes.emplace_back() : *earlier) = &attribute;
    }
  }
  std::ranges::stable_sort(attributes, {},
                           [](const express::Attribute* attribute) { return attribute->original().role; });
  for (const express::Attribute* attribute : attributes) {
    const bool has_type = attribute->type->kind != express::TypeKind::generic;
    result.attributes.push_back({std::string(attribute->name), std::string(attribute->original().owner->name),
                                 express::describe(*(has_type ? attribute : &attribute->original())->type),
                                 static_cast<AttributeInfo::Role>(attribute->role), attribute->optional,
                                 prefix + vocabulary.property(*attribute)});
  }
  return result;
}

std::vector<Diagnostic> Schema::warnings() const {
  std::vector<Diagnostic> all = data_->conflicts;
  std::ranges::copy(data_->schema->warnings(), std::back_inserter(all));
  return all;
}

Schema SchemaLibrary::open(const std::string& name_or_file) const {
  return loading::handle_for(data_->library.open(name_or_file));
}

Schema SchemaLibrary::open(const std::string& name_or_file, const std::vector<std::string>& extensions) const {
  schemas::Library& library = data_->library;
  return loading::handle_for(library.extend(library.open(name_or_file), library.find_extensions(extensions)));
}

void write_schema(const Schema& schema, const SchemaLibrary& library, const Destination& destination) {
  toolbox::listing::write_text(destination, loading::inside(library).text_of(loading::inside(schema)));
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
  return loading::handle_for(schemas::add_schema(file, or_users(data_->writable_folder), data_->library));
}

Schema SchemaLibrary::fetch(const std::string& name) const {
  return loading::handle_for(schemas::fetch_schema(name, or_users(data_->writable_folder), data_->library));
}

}  // namespace stepgraph
