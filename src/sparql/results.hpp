#pragma once

#include "base/output.hpp"
#include "sparql/execute.hpp"
#include "stepgraph/format.hpp"

namespace stepgraph::sparql {

/// Runs a query and writes its answers as they come. A graph in a format for rows has three columns.
/// A format for graphs needs CONSTRUCT or DESCRIBE.
void write_results(Execution& execution, const Query& query, ResultFormat format, base::Output& output, base::Log& log);

}  // namespace stepgraph::sparql
