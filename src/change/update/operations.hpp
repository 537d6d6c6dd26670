#pragma once

#include "change/update/workspace.hpp"
#include "sparql/update.hpp"

namespace stepgraph::change {

/// Runs one operation, as SPARQL 1.1 Update defines it.
void run_operation(const sparql::Operation& operation, Workspace& workspace);

}  // namespace stepgraph::change
