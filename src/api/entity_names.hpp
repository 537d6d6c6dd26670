#pragma once

// Names of entities as callers type them.

#include "loading/loaded.hpp"

namespace stepgraph::api {

/// The refusal of a name that a schema lacks, with the nearest ones that it has.
Error no_such_entity(const schemas::LoadedSchema& schema, std::string_view name);

/// Throws unless the name means something for the model, or is known to be another protocol's.
void require_entity(const loading::LoadedModel& loaded, std::string_view name);

}  // namespace stepgraph::api
