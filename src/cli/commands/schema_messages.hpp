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

inline void note_if_built_in(const Schema& schema, Diagnostics& diagnostics) {
  const SchemaInfo info = schema.info();
  if (!info.built_in) return;
  diagnostics.add({Severity::note,
                   {},
                   "this is the built-in dictionary's part of " + info.id +
                       ", with no rules; `stepgraph schema fetch " + info.id + "` gets the whole schema"});
}

}  // namespace stepgraph::cli
