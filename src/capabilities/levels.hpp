#pragma once

#include "capabilities/holdings.hpp"
#include "stepgraph/capabilities.hpp"

namespace stepgraph::capability {

/// Which levels of each activity the holdings reach, and why not the others. Throws if a level rests on itself.
std::map<std::string, Activity> judge_levels(const ActivityRules& rules, const Holdings& holdings,
                                             bool are_of_a_schema);

}  // namespace stepgraph::capability
