#pragma once

// What the commands that open a schema say about it.

#include "stepgraph/schema.hpp"

namespace stepgraph::cli {

/// Adds the faults of a schema, as errors if the user is strict.
inline void report_schema_warnings(const Schema& schema, bool is_strict, Diagnostics& diagnostics) {
  for (Diagnostic warning : schema.warnings()) {
    if (is_strict) warning.severity = Severity::error;
    diagnostics.add(std::move(warning));
  }
}

/// The built-in dictionary has all the entities of IFC, and only some of STEP's.
inline bool lacks_entities(const SchemaInfo& info) { return info.built_in && !info.id.starts_with("ifc"); }

inline void note_if_built_in(const Schema& schema, Diagnostics& diagnostics) {
  const SchemaInfo info = schema.info();
  if (!info.built_in) return;
  const std::string extent = lacks_entities(info) ? "part" : "structure";
  diagnostics.add({Severity::note,
                   {},
                   "this is the built-in dictionary's " + extent + " of " + info.id +
                       ", with no rules; `stepgraph schema fetch " + info.id + "` gets the whole schema"});
}

}  // namespace stepgraph::cli
