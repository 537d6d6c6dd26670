// A record has a line for the recipe, one for the stamp, and one for the status and whether the job was late. The
// messages follow. The records of version 0.1.0 have no stamp, and their first line equals no recipe.

#include "batch/journal.hpp"

#include <fmt/format.h>

#include <csignal>
#include <fstream>

#include "batch/whole_file.hpp"
#include "stepgraph/freshness.hpp"

namespace stepgraph::cli {
namespace {

bool was_ended_from_outside(const process::Ending& ending) {
  return !ending.is_late && (ending.status == -SIGKILL || ending.status == -SIGTERM || ending.status == -SIGINT);
}

bool has_fresh_result(const Batch& batch, const Job& job) {
  // A store knows by itself which of its files are fresh.
  if (batch.action == BatchAction::load) return false;
  const std::optional<Record> record = read_record(job);
  if (!record || !record->has_output() || !std::filesystem::exists(job.output)) return false;
  return is_fresh(record->used_files, batch.options.library);
}

}  // namespace

std::optional<Record> read_record(const Job& job) {
  std::ifstream file(job.record, std::ios::binary);
  std::string recipe;
  std::getline(file, recipe);
  if (recipe != job.recipe) return std::nullopt;
  Record record;
  std::getline(file, record.used_files);
  file >> record.ending.status >> record.ending.is_late;
  if (file.get() != '\n') return std::nullopt;
  record.ending.messages.assign(std::istreambuf_iterator<char>(file), {});
  return record;
}

void write_record(const Job& job, const Record& record) {
  save_whole_file(job.record, fmt::format("{}\n{}\n{} {:d}\n{}", job.recipe, record.used_files, record.ending.status,
                                          record.ending.is_late, record.ending.messages));
}

void prepare_journal(const Batch& batch, const std::vector<Job>& jobs) {
  std::error_code error;
  std::filesystem::create_directories(journal_folder(batch), error);
  if (error) throw Error(Error::Kind::system, {batch.folder.string()}, "cannot make this folder: " + error.message());
  for (const Job& job : jobs) {
    if (!has_fresh_result(batch, job)) std::filesystem::remove(job.record);
  }
}

std::vector<Job> open_jobs(const std::vector<Job>& jobs, std::size_t task, std::size_t tasks) {
  std::vector<Job> open;
  for (std::size_t i = task; i < jobs.size(); i += tasks) {
    const std::optional<Record> record = read_record(jobs[i]);
    if (!record || was_ended_from_outside(record->ending)) open.push_back(jobs[i]);
  }
  return open;
}

}  // namespace stepgraph::cli
