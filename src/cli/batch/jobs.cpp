#include "batch/jobs.hpp"

#include <fmt/format.h>

#include <set>

#include "stepgraph/store.hpp"
#include "stepgraph/version.hpp"

namespace stepgraph::cli {
namespace {

namespace fs = std::filesystem;

struct FoundFile {
  std::string path;
  /// Its result has this place in the batch's folder, but for the ending.
  fs::path place;
};

std::string short_digest(const std::string& text) { return fmt::format("{:016x}", std::hash<std::string>()(text)); }

fs::path real_path(const fs::path& path) { return fs::weakly_canonical(fs::absolute(path)); }

// A file in a folder keeps its subfolders. What was named itself keeps only the last part of its name.
fs::path place_of(const std::string& path, const std::string& given) {
  if (path != given) return fs::path(path).lexically_relative(given);
  return (fs::path(path) / "").parent_path().filename();
}

// The results of an earlier run are no inputs, even if they lie in a folder that was given.
std::vector<FoundFile> find_files(const Batch& batch, Diagnostics& diagnostics) {
  const fs::path output_folder = real_path(batch.folder) / "";
  std::vector<FoundFile> files;
  std::set<std::string> seen;
  for (const std::string& given : batch.inputs) {
    if (is_a_store(given))
      throw Error(Error::Kind::argument, {given},
                  "a batch takes files and folders; `check` and `convert` take a store themselves");
    if (real_path(given) / "" == output_folder)
      throw Error(Error::Kind::argument, {given}, "the output needs a folder of its own");
    for (const Input& input : files_of({Input::file(given)}, diagnostics)) {
      const std::string path = input.name();
      const bool is_a_result = real_path(path).string().starts_with(output_folder.string());
      if (!is_a_result && seen.insert(path).second) files.push_back({path, place_of(path, given)});
    }
  }
  return files;
}

// Inputs that would get the same output are told apart as a.ttl, a.2.ttl and so on.
fs::path take_output_name(const fs::path& wanted, std::string_view ending, std::set<fs::path>& taken) {
  fs::path name = fs::path(wanted).replace_extension(ending);
  for (int count = 2; taken.contains(name); ++count)
    name = fs::path(wanted).replace_extension(fmt::format("{}{}", count, ending));
  taken.insert(name);
  return name;
}

// The name of an installed rule leads to another file once the user has one of that name, so the paths count too.
std::string settings_text(const Batch& batch) {
  std::string text = fmt::format("{}\n{}\n", version(), command_name_of(batch.action));
  for (const std::string& word : batch.passed_flags) text += word + "\n";
  for (const fs::path& rules : batch.rules) text += rules.string() + "\n";
  return text;
}

}  // namespace

fs::path journal_folder(const Batch& batch) { return batch.folder / ".batch"; }

std::vector<Job> jobs_of(const Batch& batch, Diagnostics& diagnostics) {
  const std::string settings = settings_text(batch);
  std::vector<Job> jobs;
  std::set<fs::path> taken_outputs;
  for (const FoundFile& file : find_files(batch, diagnostics)) {
    Job job{.input = file.path, .record = journal_folder(batch) / short_digest(file.path)};
    if (batch.action == BatchAction::convert) {
      job.output = take_output_name(batch.folder / file.place, usual_ending(batch.result_format), taken_outputs);
    } else if (batch.action == BatchAction::check) {
      job.output = fs::path(job.record).replace_extension(usual_ending(FileFormat::json));
    }
    job.recipe = short_digest(settings + job.output.string());
    jobs.push_back(std::move(job));
  }
  return jobs;
}

}  // namespace stepgraph::cli
