#include "loading/schema_lookup.hpp"

#include <algorithm>

#include "loading/handles.hpp"
#include "loading/recording.hpp"

namespace stepgraph::loading {
namespace {

schemas::LoadedSchema recorded(schemas::LoadedSchema schema) {
  record_schema_files(schema);
  return schema;
}

}  // namespace

void record_schema_options(const Options& options) {
  schemas::Library& library = inside(options.library);
  record_schema_name(options.schema, library);
  for (const std::string& extension : options.extensions) record_schema_name(extension, library);
}

schemas::LoadedSchema open_extended(const std::string& name_or_file, const std::vector<std::string>& extensions,
                                    schemas::Library& library) {
  record_schema_name(name_or_file, library);
  for (const std::string& extension : extensions) record_schema_name(extension, library);
  const schemas::LoadedSchema plain = library.open(name_or_file);
  return recorded(library.extend(plain, library.find_extensions(extensions)));
}

schemas::LoadedSchema open_schema(const std::string& name_or_file, const Options& options, Diagnostics& diagnostics) {
  schemas::LoadedSchema schema = open_extended(name_or_file, options.extensions, inside(options.library));
  report_conflicts(schema, options, diagnostics);
  return schema;
}

void report_conflicts(const schemas::LoadedSchema& schema, const Options& options, Diagnostics& diagnostics) {
  if (schema.conflicts.empty()) return;
  Diagnostic first = schema.conflicts.front();
  first.repeats = schema.conflicts.size() - 1;
  if (options.strict) first.severity = Severity::error;
  if (std::ranges::count(diagnostics.all(), first.message, &Diagnostic::message) == 0) diagnostics.add(first);
}

schemas::LoadedSchema schema_of(const mapping::Origin& origin, const Options& options, base::Log& log) {
  schemas::Library& library = inside(options.library);
  record_schema_options(options);
  const std::vector<schemas::Entry> given = library.find_extensions(options.extensions);
  if (!options.schema.empty())
    return recorded(library.extend(library.open(options.schema, origin.file_schemas), given));
  if (origin.schema.empty()) {
    throw Error(Error::Kind::missing_schema, {log.file()},
                "this graph does not say which schema its instances have; name it with --schema");
  }

  std::vector<std::string_view> names = base::split(origin.schema, '+');
  std::erase_if(names, [&](std::string_view name) { return std::ranges::count(given, name, &schemas::Entry::id) > 0; });
  schemas::Questions questions;
  for (const std::string_view name : names) questions.names.push_back(schemas::identify(name));
  record_questions(questions, library);
  const schemas::Identified main = schemas::identify(names.empty() ? "" : names.front());
  if (!origin.needs_schema && !library.find(main)) return schemas::Library::empty_schema(main);

  // The name is the graph's, so it must not reach a file.
  schemas::LoadedSchema schema = library.extend(library.open_named(base::join(names, "+")), given);
  if (schema.id() != origin.schema)
    log.warning({}, "", "this was written with {}; read as {}", origin.schema, schema.id());
  return recorded(std::move(schema));
}

std::shared_ptr<const express::Schema> schema_for_xml(const std::string& named, const Options& options,
                                                      const std::string& file_name) {
  schemas::Library& library = inside(options.library);
  const schemas::Identified main = schemas::identify(named.substr(0, named.find('+')));
  if (!options.schema.empty() || library.find(main)) {
    base::Log substitutions;
    return schema_of({.schema = named}, options, substitutions).schema;
  }
  if (named.empty())
    throw Error(Error::Kind::missing_schema, {file_name}, "this XML names no schema; pass one with --schema");
  // We write the name in lower case, and what we wrote without a schema needs none.
  const bool is_ours = named == base::lower(named) && main.publication == nullptr;
  if (is_ours) return schemas::Library::empty_schema(main).schema;
  throw Error(Error::Kind::missing_schema, {file_name},
              fmt::format("XML can be read only with its schema, and {} is not at hand; {}",
                          base::upper(base::excerpt(named)), schemas::cure_for(main)));
}

}  // namespace stepgraph::loading
