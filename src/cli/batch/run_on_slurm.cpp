#include <fmt/ranges.h>

#include <algorithm>

#include "batch/journal.hpp"
#include "batch/running.hpp"

namespace stepgraph::cli {
namespace {

std::string for_the_shell(const std::string& word) {
  std::string quoted = "'";
  for (const char c : word) {
    if (c == '\'') {
      quoted += R"('\'')";
    } else {
      quoted += c;
    }
  }
  return quoted + "'";
}

// `--task` follows the first word, which is `batch`, as `--` may come later.
std::string script_of_a_task(const std::vector<std::string>& command_line) {
  std::string script =
      fmt::format(R"(exec {} batch --task "$SLURM_ARRAY_TASK_ID")", for_the_shell(process::own_program()));
  for (std::size_t i = 1; i < command_line.size(); ++i) script += " " + for_the_shell(command_line[i]);
  return script;
}

// Returns their numbers as `sbatch --array` takes them.
std::string unfinished_tasks(const std::vector<Job>& jobs, std::size_t tasks) {
  std::vector<std::size_t> unfinished;
  for (std::size_t task = 0; task < tasks; ++task) {
    if (!open_jobs(jobs, task, tasks).empty()) unfinished.push_back(task);
  }
  return fmt::format("{}", fmt::join(unfinished, ","));
}

void submit_and_wait(const Batch& batch, const SlurmSettings& settings, const std::string& array,
                     const std::string& script) {
  std::vector<std::string> words{"sbatch",
                                 "--wait",
                                 "--job-name=stepgraph",
                                 "--array=" + array,
                                 fmt::format("--cpus-per-task={}", std::max(batch.options.threads, 1U)),
                                 "--output=" + (journal_folder(batch) / "slurm-%A-%a.log").string()};
  words.insert(words.end(), settings.sbatch_flags.begin(), settings.sbatch_flags.end());
  words.push_back("--wrap=" + script);
  const process::Ending ending = process::run(words);
  // With `--wait`, the status is also that of a task that failed.
  const bool was_submitted = ending.status == 0 || ending.messages.find("Submitted batch job") != std::string::npos;
  if (!was_submitted)
    throw Error(Error::Kind::system, "Slurm refuses the job: " + ending.messages.substr(0, ending.messages.find('\n')));
}

}  // namespace

// The files of a task that was killed or preempted go into a new array.
void run_on_slurm(const Batch& batch, const std::vector<Job>& jobs, const SlurmSettings& settings,
                  const std::vector<std::string>& command_line, Diagnostics& diagnostics) {
  constexpr int most_rounds = 3;
  const std::size_t tasks = std::min<std::size_t>(settings.tasks, jobs.size());
  for (int round = 0; round < most_rounds; ++round) {
    const std::string array = unfinished_tasks(jobs, tasks);
    if (array.empty()) return;
    if (round > 0)
      diagnostics.add({Severity::note, {}, "Slurm tasks did not finish, and are submitted again: " + array});
    submit_and_wait(batch, settings, array, script_of_a_task(command_line));
  }
}

}  // namespace stepgraph::cli
