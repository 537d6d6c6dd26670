#pragma once

#include "schemas/library.hpp"

namespace stepgraph::schemas {

/// Copies an EXPRESS file that loads into `folder`, in place of any earlier one of the same id.
LoadedSchema add_schema(const std::filesystem::path& file, const std::filesystem::path& folder, Library& library);

/// Downloads a publication into `folder`, unless its SHA-256 is not the catalogue's.
/// STEPGRAPH_SCHEMA_MIRROR, a URL, replaces the host.
LoadedSchema fetch_schema(std::string_view name, const std::filesystem::path& folder, Library& library);

}  // namespace stepgraph::schemas
