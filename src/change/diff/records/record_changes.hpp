#pragma once

#include "loading/loaded.hpp"
#include "stepgraph/diff.hpp"

namespace stepgraph::comparing {

/// Returns the records that were removed, and then those that were changed or added, in the order of their files.
std::vector<Change> record_changes_between(const loading::LoadedModel& before, const loading::LoadedModel& after,
                                           unsigned threads);

}  // namespace stepgraph::comparing
