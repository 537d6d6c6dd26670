#pragma once

#include "batch/batch.hpp"

namespace stepgraph::cli {

/// The work on one file.
struct Job {
  std::string input;
  /// This is the converted file, or the file's own report in JSON. A load has none.
  std::filesystem::path output;
  /// The journal tells in this file how the job ended.
  std::filesystem::path record;
  /// This is a digest of what decides the result besides the files that are read: the version, flags and output.
  std::string recipe;
};

std::filesystem::path journal_folder(const Batch& batch);

/// Returns a job for each file, in an order that is the same on every machine.
std::vector<Job> jobs_of(const Batch& batch, Diagnostics& diagnostics);

}  // namespace stepgraph::cli
