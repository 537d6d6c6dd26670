#pragma once

// What a batch has done, as one small file for each job, which every machine of a cluster sees.

#include "batch/jobs.hpp"
#include "process/process.hpp"

namespace stepgraph::cli {

struct Record {
  process::Ending ending;
  /// This is the stamp of the files that the job used. It is empty for a load, and for a job that failed.
  std::string used_files;

  /// A job whose input has errors has written its output too.
  bool has_output() const { return ending.status == 0 || ending.status == 1; }
};

/// Returns nothing if the job has no record, or one for another recipe.
std::optional<Record> read_record(const Job& job);
void write_record(const Job& job, const Record& record);

/// Makes the journal's folder, and removes the record of each job that has to be done again.
void prepare_journal(const Batch& batch, const std::vector<Job>& jobs);

/// Returns those jobs of a task that have no record, or were ended from outside. The tasks take the jobs in turn.
std::vector<Job> open_jobs(const std::vector<Job>& jobs, std::size_t task, std::size_t tasks);

}  // namespace stepgraph::cli
