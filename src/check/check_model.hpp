#pragma once

#include "check/own_rules.hpp"
#include "stepgraph/check.hpp"

namespace stepgraph::checking {

using namespace loading;

/// Holds one model against its schema and a team's own rules. Each file of a linked set gets a report.
std::vector<FileReport> check_model(LoadedModel loaded, const CheckOptions& options, const OwnRules& rules,
                                    Diagnostics& diagnostics);

/// Returns whether it was added.
bool add_unless_ignored(Finding finding, const CheckOptions& options, FileReport& report);

}  // namespace stepgraph::checking
