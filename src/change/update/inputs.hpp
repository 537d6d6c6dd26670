#pragma once

// The files that an update reads beside the one that it changes.

#include "change/update/workspace.hpp"

namespace stepgraph::change {

inline constexpr std::string_view row_namespace = "urn:stepgraph:row#";

/// Reads RDF, or a table with a blank node for each row. Throws if any of it cannot be read.
std::vector<Statement> read_statements(const Input& input, Workspace& workspace);
/// Reads the options' context into the workspace.
void read_context(Workspace& workspace);

}  // namespace stepgraph::change
