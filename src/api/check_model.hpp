#pragma once

#include "api/own_rules.hpp"
#include "stepgraph/check.hpp"

namespace stepgraph::api {

/// Holds one model against its schema and a team's own rules. `of_reading` is what its reader found.
FileReport check_model(LoadedModel loaded, const CheckOptions& options, const OwnRules& rules,
                       std::vector<Finding> of_reading, Diagnostics& diagnostics);

/// Returns whether it was added.
bool add_unless_ignored(Finding finding, const CheckOptions& options, FileReport& report);

}  // namespace stepgraph::api
