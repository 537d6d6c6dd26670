#include <algorithm>

#include "api/entity_names.hpp"
#include "base/boundary.hpp"
#include "loading/handles.hpp"
#include "loading/mappings.hpp"
#include "loading/schema_lookup.hpp"
#include "schemas/install.hpp"

namespace stepgraph {
namespace {

SchemaInfo info_of(const schemas::Entry& entry) {
  return {.id = entry.id,
          .name = entry.schema_name,
          .title = std::string(entry.publication != nullptr ? entry.publication->title : ""),
          .path = entry.path,
          .built_in = entry.is_built_in()};
}

SchemaInfo info_of_absent(const schemas::Publication& publication) {
  return {.id = std::string(publication.id),
          .name = std::string(publication.schema_name),
          .title = std::string(publication.title)};
}

std::filesystem::path folder_or_users(const std::filesystem::path& folder) {
  return folder.empty() ? schemas::Library::user_folder() : folder;
}

// A redeclaration takes the place of what it redeclares.
std::vector<const express::Attribute*> attributes_of(const express::Entity& entity) {
  const auto original_of = [](const express::Attribute* attribute) { return &attribute->original(); };
  std::vector<const express::Attribute*> attributes;
  for (const express::Entity* ancestor : entity.lineage) {
    for (const express::Attribute& attribute : ancestor->attributes) {
      const auto earlier = std::ranges::find(attributes, &attribute.original(), original_of);
      if (earlier == attributes.end()) {
        attributes.push_back(&attribute);
      } else {
        *earlier = &attribute;
      }
    }
  }
  std::ranges::stable_sort(attributes, {},
                           [](const express::Attribute* attribute) { return attribute->original().role; });
  return attributes;
}

EntityInfo info_of(const express::Entity& entity, const mapping::Vocabulary& vocabulary) {
  const std::string prefix = vocabulary.prefix().name + ":";
  EntityInfo info{std::string(entity.name), prefix + std::string(vocabulary.class_of(entity)), entity.abstract};
  for (const express::Entity* ancestor : entity.lineage) {
    if (ancestor != &entity) info.supertypes.emplace_back(ancestor->name);
  }
  for (const express::Entity* subtype : entity.subtypes) info.subtypes.emplace_back(subtype->name);
  std::ranges::sort(info.subtypes);
  for (const express::Attribute* attribute : attributes_of(entity)) {
    // The dictionary gives a redeclaration no type of its own.
    const bool has_type = attribute->type->kind != express::TypeKind::generic;
    const express::Attribute& typed = has_type ? *attribute : attribute->original();
    info.attributes.push_back({.name = std::string(attribute->name),
                               .declared_by = std::string(attribute->original().owner->name),
                               .type = express::describe(*typed.type),
                               .role = static_cast<AttributeInfo::Role>(attribute->role),
                               .optional = attribute->optional,
                               .property = prefix + vocabulary.property(*attribute)});
  }
  return info;
}

}  // namespace

SchemaInfo Schema::info() const { return info_of(data_->entry); }

std::vector<std::string> Schema::entity_names() const {
  std::vector<std::string> names;
  for (const express::Entity* entity : data_->schema->entities()) names.emplace_back(entity->name);
  std::ranges::sort(names);
  return names;
}

EntityInfo Schema::entity(const std::string& name, const std::string& mapping) const {
  return base::guarded([&] {
    const express::Entity* entity = data_->schema->find_entity(base::lower(name));
    if (entity == nullptr) throw api::no_such_entity(*data_, name);
    return info_of(*entity, mapping::Vocabulary(*data_, loading::settings_of(mapping), Profile::dl));
  });
}

std::vector<Diagnostic> Schema::warnings() const {
  std::vector<Diagnostic> all = data_->conflicts;
  std::ranges::copy(data_->schema->warnings(), std::back_inserter(all));
  return all;
}

Schema SchemaLibrary::open(const std::string& name_or_file) const { return open(name_or_file, {}); }

Schema SchemaLibrary::open(const std::string& name_or_file, const std::vector<std::string>& extensions) const {
  return base::guarded(
      [&] { return loading::handle_for(loading::open_extended(name_or_file, extensions, data_->library)); });
}

std::vector<SchemaInfo> SchemaLibrary::list() const {
  return base::guarded([&] {
    const std::vector<schemas::Entry> entries = data_->library.entries();
    std::vector<SchemaInfo> all;
    for (const schemas::Publication& publication : schemas::catalogue()) {
      const auto at_hand = std::ranges::find(entries, &publication, &schemas::Entry::publication);
      all.push_back(at_hand != entries.end() ? info_of(*at_hand) : info_of_absent(publication));
    }
    for (const schemas::Entry& entry : entries) {
      if (std::ranges::count(all, entry.id, &SchemaInfo::id) == 0) all.push_back(info_of(entry));
    }
    return all;
  });
}

Schema SchemaLibrary::add(const std::filesystem::path& file) const {
  return base::guarded([&] {
    return loading::handle_for(schemas::add_schema(file, folder_or_users(data_->writable_folder), data_->library));
  });
}

Schema SchemaLibrary::fetch(const std::string& name) const {
  return base::guarded([&] {
    return loading::handle_for(schemas::fetch_schema(name, folder_or_users(data_->writable_folder), data_->library));
  });
}

}  // namespace stepgraph
