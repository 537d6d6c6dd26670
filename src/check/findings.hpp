#pragma once

// Which findings get into a report.

#include "stepgraph/check.hpp"

namespace stepgraph::checking {

/// Whether --ignore names the rule, its entity or the kind.
bool is_ignored(const CheckOptions& options, const std::string& rule, const std::string& kind);

/// Returns whether it was added. An ignored one is only counted.
bool add_unless_ignored(Finding finding, const CheckOptions& options, FileReport& report);

}  // namespace stepgraph::checking
