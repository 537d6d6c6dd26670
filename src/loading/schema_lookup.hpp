#pragma once

// Which schema is meant, where no Part 21 file is there to choose by.

#include "base/log.hpp"
#include "mapping/rebuild.hpp"
#include "stepgraph/options.hpp"

namespace stepgraph::loading {

/// Records what the options say of schemas.
void record_schema_options(const Options& options);

/// Opens a schema by its name or from a file, and lays the extensions over it.
schemas::LoadedSchema open_extended(const std::string& name_or_file, const std::vector<std::string>& extensions,
                                    schemas::Library& library);
/// The same with the options' extensions, whose conflicts are reported.
schemas::LoadedSchema open_schema(const std::string& name_or_file, const Options& options, Diagnostics& diagnostics);
/// Adds one warning for all conflicts between a schema and its extensions, unless `diagnostics` has it.
void report_conflicts(const schemas::LoadedSchema& schema, const Options& options, Diagnostics& diagnostics);

/// The schema that a graph was written with, where the options name no other. Throws if it is not at hand.
schemas::LoadedSchema schema_of(const mapping::Origin& origin, const Options& options, base::Log& log);
/// The schema for XML that names this one. XML names its attributes, so their order has to come from the schema.
std::shared_ptr<const express::Schema> schema_for_xml(const std::string& named, const Options& options,
                                                      const std::string& file_name);

}  // namespace stepgraph::loading
