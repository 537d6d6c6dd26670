// The library's schemas with extensions laid over them.

#include <algorithm>

#include "base/text.hpp"
#include "express/merge.hpp"
#include "express/parse.hpp"
#include "schemas/library.hpp"

namespace stepgraph::schemas {
namespace {

// The dictionary has no text, so it is given one.
std::unique_ptr<express::Source> text_source(Library& library, const Entry& entry) {
  if (!entry.is_built_in()) return express::parse_file(entry.path);
  return express::parse(express::structure_text(*library.load(entry).schema), "<built-in dictionary>");
}

express::Merge merge_of(Library& library, const LoadedSchema& base, const std::vector<Entry>& extensions) {
  std::vector<std::unique_ptr<express::Source>> sources;
  for (const Entry& entry : extensions) sources.push_back(text_source(library, entry));
  return {*base.schema, sources, [&](std::string_view name) {
            const Publication* publication = identify(name).publication;
            return publication != nullptr && publication->family == base.family;
          }};
}

}  // namespace

std::string LoadedSchema::id() const {
  std::string all = entry.id;
  for (const Entry& one : extensions) all += "+" + one.id;
  return all;
}

std::vector<Entry> Library::find_extensions(std::span<const std::string> names_or_files) {
  std::vector<Entry> found;
  for (const std::string& name : names_or_files) {
    if (is_a_file(name)) {
      const std::string own(express::parse_file(name)->blocks.front().name);
      found.push_back({own, own, nullptr, name});
    } else if (auto entry = find(identify(name))) {
      found.push_back(std::move(*entry));
    } else {
      throw Error(Error::Kind::missing_schema,
                  fmt::format("the extension '{}' is no file, and `stepgraph schema list` does not have it", name));
    }
  }
  return found;
}

LoadedSchema Library::extend(const LoadedSchema& schema, const std::vector<Entry>& more) {
  std::vector<Entry> extensions = schema.extensions;
  for (const Entry& one : more) {
    if (std::ranges::none_of(extensions,
                             [&](const Entry& other) { return other.id == one.id && other.path == one.path; }))
      extensions.push_back(one);
  }
  if (extensions.size() == schema.extensions.size()) return schema;
  if (schema.is_empty())
    throw Error(Error::Kind::missing_schema,
                fmt::format("an extension needs its base, and {}", cure_for(identify(schema.entry.id))));
  const LoadedSchema base = schema.extensions.empty() ? schema : load(schema.entry);
  std::string key = base.entry.id + '\n' + base.entry.path.string();
  for (const Entry& one : extensions) key += "\n+" + one.id + '\n' + one.path.string();
  {
    const std::lock_guard lock(mutex_);
    if (const auto found = loaded_.find(key); found != loaded_.end()) return found->second;
  }
  express::Merge merge = merge_of(*this, base, extensions);
  std::vector<Diagnostic> conflicts = merge.conflicts;
  std::vector<std::unique_ptr<express::Source>> sources;
  sources.push_back(source_of(base.entry));
  std::move(merge).apply(sources);
  try {
    LoadedSchema result = resolve(std::move(sources), std::array{std::string(base.schema->name())}, base.entry);
    result.extensions = std::move(extensions);
    result.conflicts = std::move(conflicts);
    const std::lock_guard lock(mutex_);
    return loaded_[key] = std::move(result);
  } catch (const Error& error) {
    if (!base.entry.is_built_in()) throw;
    throw Error(error.kind(), error.diagnostic().location,
                fmt::format("{}; the base is the built-in dictionary's part of {}, and {}", error.diagnostic().message,
                            base.entry.id, cure_for(identify(base.entry.id))));
  }
}

std::optional<LoadedSchema> Library::with_any_base(const Entry& extension) {
  std::vector<Entry> bases = entries();
  std::erase_if(
      bases, [](const Entry& one) { return one.publication == nullptr || one.publication->family == Family::other; });
  std::ranges::stable_sort(bases, {}, [](const Entry& one) { return one.id != "ap214"; });
  express::parse_file(extension.path);
  for (const Entry& base : bases) {
    try {
      return extend(load(base), {extension});
    } catch (const Error&) {
      continue;  // It may name another base's types.
    }
  }
  return std::nullopt;
}

std::string Library::text_of(const LoadedSchema& schema) {
  const LoadedSchema base = load(schema.entry);
  return merge_of(*this, base, schema.extensions).text(*text_source(*this, base.entry));
}

}  // namespace stepgraph::schemas
