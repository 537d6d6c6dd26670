#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <span>
#include <sstream>

#include "batch/journal.hpp"
#include "batch/running.hpp"
#include "batch/stamp_file.hpp"
#include "commands/load.hpp"

namespace stepgraph::cli {
namespace {

std::vector<std::string> start_of_command_line(const Batch& batch) {
  std::vector<std::string> words{process::own_program(), command_name_of(batch.action), "--threads=1"};
  words.insert(words.end(), batch.passed_flags.begin(), batch.passed_flags.end());
  return words;
}

// The output's ending chooses the format.
void convert_or_check(const Batch& batch, const Job& job) {
  std::filesystem::create_directories(job.output.parent_path());
  const std::string stamp_file = job.record.string() + ".used";
  std::vector<std::string> words = start_of_command_line(batch);
  words.push_back(fmt::format("{}={}", stamp_file_flag, stamp_file));
  words.push_back("--output=" + job.output.string());
  words.insert(words.end(), {"--", job.input});
  const process::Ending ending = process::run(words, batch.seconds);
  write_record(job, {.ending = ending, .used_files = take_stamp(stamp_file)});
}

process::Ending run_load(const Batch& batch, std::span<const Job> jobs, bool forces) {
  std::vector<std::string> words = start_of_command_line(batch);
  if (forces) words.emplace_back("--force");
  words.insert(words.end(), {no_summary_flag, "--", batch.folder.string()});
  for (const Job& job : jobs) words.push_back(job.input);
  return process::run(words, batch.seconds * static_cast<double>(jobs.size()));
}

std::string messages_about(const std::string& file, const std::string& all_messages) {
  std::string messages;
  std::istringstream lines(all_messages);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with(file + ":")) messages += line + "\n";
  }
  return messages;
}

// After a fault the files are loaded again one by one, to find out whose it is. That is forced, as a file that the
// store has already would not be read, and so would give no messages.
void load_together(const Batch& batch, std::span<const Job> jobs) {
  const process::Ending together = run_load(batch, jobs, false);
  for (const Job& job : jobs) {
    process::Ending own;
    if (jobs.size() == 1) {
      own = together;
    } else if (together.status == 0) {
      own.messages = messages_about(job.input, together.messages);
    } else {
      own = run_load(batch, {&job, 1}, true);
    }
    write_record(job, {.ending = own});
  }
}

void run_group(const Batch& batch, std::span<const Job> jobs) {
  if (batch.action == BatchAction::load) {
    load_together(batch, jobs);
    return;
  }
  for (const Job& job : jobs) convert_or_check(batch, job);
}

// Each load rewrites the store's catalog, so it takes several files.
std::size_t group_size_for(const Batch& batch, std::size_t jobs_for_each_worker) {
  constexpr std::size_t largest_group = 64;
  if (batch.action != BatchAction::load) return 1;
  return std::clamp<std::size_t>(jobs_for_each_worker, 1, largest_group);
}

}  // namespace

void run_jobs(const Batch& batch, const std::vector<Job>& jobs, unsigned workers) {
  if (workers == 0) workers = std::max(std::thread::hardware_concurrency(), 1U);
  const std::size_t group_size = group_size_for(batch, jobs.size() / workers);
  std::atomic<std::size_t> next_job = 0;
  const auto work = [&](bool shows_progress) {
    while (true) {
      const std::size_t first = next_job.fetch_add(group_size);
      if (first >= jobs.size()) return;
      run_group(batch, std::span(jobs).subspan(first, std::min(group_size, jobs.size() - first)));
      if (shows_progress && batch.options.progress) {
        const double fraction = static_cast<double>(first) / static_cast<double>(jobs.size());
        batch.options.progress(command_name_of(batch.action), fraction);
      }
    }
  };
  std::vector<std::future<void>> running;
  for (unsigned worker = 0; worker < workers; ++worker)
    running.push_back(std::async(std::launch::async, work, worker == 0));
  for (std::future<void>& worker : running) worker.get();
}

}  // namespace stepgraph::cli
