#pragma once

// Each file gets a process, so that none can take the others down. How it ends goes into the journal.

#include "batch/jobs.hpp"

namespace stepgraph::cli {

/// Runs the jobs on this machine, `workers` at a time. Zero means one for each core.
void run_jobs(const Batch& batch, const std::vector<Job>& jobs, unsigned workers);

struct SlurmSettings {
  unsigned tasks = 16;
  std::vector<std::string> sbatch_flags;
};

/// Runs the open jobs as an array, and waits for it. Each task is given the batch's own command line, and `--task`.
void run_on_slurm(const Batch& batch, const std::vector<Job>& jobs, const SlurmSettings& settings,
                  const std::vector<std::string>& command_line, Diagnostics& diagnostics);

}  // namespace stepgraph::cli
