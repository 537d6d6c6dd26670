#pragma once

#include "batch/jobs.hpp"

namespace stepgraph::cli {

/// Writes batch.json, and after a check one report of all files. It prints the messages of the files that failed, and
/// adds an error unless all were done.
void sum_up(const Batch& batch, const std::vector<Job>& jobs, bool is_quiet, Diagnostics& diagnostics);

}  // namespace stepgraph::cli
