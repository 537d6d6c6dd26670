#include "api/entity_names.hpp"

#include "mapping/suggestions.hpp"
#include "model/filter.hpp"
#include "schemas/dictionary.hpp"

namespace stepgraph::api {
namespace {

std::set<std::string> entities_of_the_dictionary() {
  std::set<std::string> names;
  for (const schemas::Publication* publication : schemas::dictionary_contents()) {
    if (publication->family != schemas::Family::step) continue;
    const express::Schema schema(schemas::dictionary_source(*publication));
    for (const express::Entity* entity : schema.entities()) names.emplace(entity->name);
  }
  return names;
}

// A program may ask an AP203 file for its tolerances, or any STEP file for its walls. It has none.
bool is_of_another_protocol(const schemas::LoadedSchema& schema, const std::string& name) {
  if (schema.family == schemas::Family::step && name.starts_with("ifc")) return true;
  static const std::set<std::string> step_entities = entities_of_the_dictionary();
  return step_entities.contains(name);
}

}  // namespace

Error no_such_entity(const schemas::LoadedSchema& schema, std::string_view name) {
  std::set<std::string> names;
  for (const express::Entity* entity : schema.schema->entities()) names.emplace(entity->name);
  const std::vector<std::string> near = mapping::nearest(base::lower(name), names);
  std::string message = fmt::format("{} has no entity '{}'", schema.entry.id, name);
  if (!near.empty()) {
    message += "; did you mean " + base::join(near, " or ") + "?";
  } else if (schemas::is_partial(schema.entry)) {
    message +=
        fmt::format(" in the built-in dictionary; `stepgraph schema fetch {}` gets the whole schema", schema.entry.id);
  }
  return Error(message);
}

void require_entity(const loading::LoadedModel& loaded, std::string_view name) {
  if (model::knows_entity(*loaded.model, name) || is_of_another_protocol(loaded.schema, base::lower(name))) return;
  if (!loaded.schema.is_empty()) throw no_such_entity(loaded.schema, name);
  throw Error(Error::Kind::missing_schema, {loaded.name},
              fmt::format("no record is called '{}', and its subtypes are not known: {}", name, loaded.cure));
}

}  // namespace stepgraph::api
