#pragma once

// The workbench's own files, which are compiled into the program.

#include <vector>

#include "exchange.hpp"

namespace stepgraph::server {

/// Answers with the file that the request's path names.
void answer_page(Exchange& exchange);

/// Returns the names of the example queries, each of which is a page too.
std::vector<std::string> example_queries();

}  // namespace stepgraph::server
