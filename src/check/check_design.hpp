#pragma once

#include "loading/loaded.hpp"
#include "stepgraph/check.hpp"

namespace stepgraph::checking {

/// Reasons over models and designs together. Each design gets a report. The findings go to the first design's, or with
/// only rules to the report that comes first.
void check_design(std::vector<loading::Loaded> all, const std::vector<std::filesystem::path>& swrl_files,
                  const CheckOptions& options, Report& report, Diagnostics& diagnostics);

}  // namespace stepgraph::checking
