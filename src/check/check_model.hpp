#pragma once

#include "check/own_rules.hpp"
#include "stepgraph/check.hpp"

namespace stepgraph::checking {

/// Holds one model against its schema and a team's own rules. Each file of a linked set gets a report.
std::vector<FileReport> check_model(loading::LoadedModel loaded, const CheckOptions& options, const OwnRules& rules,
                                    Diagnostics& diagnostics);

}  // namespace stepgraph::checking
