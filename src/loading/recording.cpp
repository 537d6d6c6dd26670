#include "loading/recording.hpp"

#include "base/boundary.hpp"
#include "loading/handles.hpp"
#include "stepgraph/freshness.hpp"

namespace stepgraph {
namespace loading {
namespace {

thread_local Recording* innermost_recording = nullptr;

void record_state(const std::filesystem::path& path, FileState state) {
  Stamp used;
  used.files[path == "-" ? path : std::filesystem::absolute(path)] = std::move(state);
  record(used);
}

}  // namespace

Recording::Recording() : outer_(innermost_recording) { innermost_recording = this; }

Recording::~Recording() { innermost_recording = outer_; }

void record(const Stamp& used) {
  for (Recording* recording = innermost_recording; recording != nullptr; recording = recording->outer_)
    recording->stamp_.add(used);
}

void record_file(const std::filesystem::path& path) {
  if (innermost_recording != nullptr && !path.empty()) record_state(path, FileState::of(path));
}

void record_shared_file(const std::filesystem::path& path) {
  if (innermost_recording != nullptr && !path.empty()) record_state(path, FileState::of_shared(path));
}

void record_questions(const schemas::Questions& questions, schemas::Library& library) {
  if (innermost_recording == nullptr) return;
  Stamp used;
  used.schemas.add(questions, library);
  record(used);
}

void record_schema_name(const std::string& name_or_file, schemas::Library& library) {
  if (innermost_recording == nullptr || name_or_file.empty()) return;
  std::error_code absent;
  if (name_or_file == "-" || std::filesystem::is_regular_file(name_or_file, absent)) {
    record_shared_file(name_or_file);
    return;
  }
  schemas::Questions questions;
  for (const std::string_view name : base::split(name_or_file, '+')) questions.names.push_back(schemas::identify(name));
  record_questions(questions, library);
}

void record_schema_files(const schemas::LoadedSchema& schema) {
  if (innermost_recording == nullptr) return;
  std::set<const express::Source*> sources;
  const express::Source* last_source = nullptr;
  for (const express::Declaration* declaration : schema.schema->declarations()) {
    // Thousands in a row come from one source, and this runs for each model.
    if (declaration->source != last_source) sources.insert(declaration->source);
    last_source = declaration->source;
  }
  std::set<std::filesystem::path> paths{schema.entry.path};
  for (const schemas::Entry& extension : schema.extensions) paths.insert(extension.path);
  for (const express::Source* source : sources) {
    std::error_code absent;
    if (source != nullptr && std::filesystem::is_regular_file(source->path, absent)) paths.insert(source->path);
  }
  for (const std::filesystem::path& path : paths) record_shared_file(path);
}

}  // namespace loading

struct UsedFiles::Data : loading::Recording {};

UsedFiles::UsedFiles() : data_(std::make_unique<Data>()) {}

UsedFiles::~UsedFiles() = default;

std::string UsedFiles::stamp() const {
  return base::guarded([&] { return data_->stamp().text(); });
}

bool is_fresh(std::string_view stamp, const SchemaLibrary& library) {
  return base::guarded([&] {
    std::optional<loading::Stamp> parsed = loading::Stamp::parse(stamp);
    return parsed && parsed->refresh(loading::inside(library)) != loading::Freshness::stale;
  });
}

}  // namespace stepgraph
