#pragma once

#include "exchange.hpp"
#include "session.hpp"

namespace stepgraph::server {

constexpr std::string_view workbench_path = "/api/";

/// Answers what the workbench's pages ask for under `workbench_path`. These routes are theirs alone, and may change.
void answer_workbench(Exchange& exchange, Session& session);

}  // namespace stepgraph::server
