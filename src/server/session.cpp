#include "session.hpp"

#include <fmt/format.h>

#include <sstream>
#include <utility>

namespace stepgraph::server {
namespace {

using Role = Session::Role;

Role role_by_name(const std::filesystem::path& name) {
  const std::optional<FileFormat> format = format_named_by(name);
  if (!format) return Role::model;
  switch (*format) {
    case FileFormat::swrl: return Role::rules;
    case FileFormat::express: return Role::extension;
    case FileFormat::turtle:
    case FileFormat::ntriples:
    case FileFormat::nquads:
    case FileFormat::trig:
    case FileFormat::rdf_xml:
    case FileFormat::json_ld:
    case FileFormat::owl_functional:
    case FileFormat::csv:
    case FileFormat::tsv: return Role::design;
    default: return Role::model;
  }
}

// A dictionary is named like a model, so only its content tells.
Role role_of_file(const std::filesystem::path& path) {
  const Role role = role_by_name(path);
  if (role == Role::model && toolbox::Dictionary::is_one(path)) return Role::dictionary;
  return role;
}

}  // namespace

Session::Session(std::vector<Input> inputs, DatasetOptions options, Diagnostics& diagnostics)
    : inputs_(std::move(inputs)), options_(std::move(options)) {
  open(diagnostics);
  // Only the first load has a terminal to itself.
  options_.progress = nullptr;
}

std::vector<Session::File> Session::files(Role role) const {
  std::vector<File> found;
  for (const File& file : files_) {
    if (file.role == role) found.push_back(file);
  }
  return found;
}

const Session::File& Session::find(const std::string& name, Role role) const {
  for (const File& file : files_) {
    if (file.name == name && file.role == role) return file;
  }
  throw Error(fmt::format("'{}' is not open", name));
}

DatasetOptions Session::options() const {
  DatasetOptions options = options_;
  for (const File& file : files(Role::rules)) options.rules.push_back(file.path);
  for (const File& file : files(Role::extension)) options.extensions.push_back(file.path);
  return options;
}

std::vector<Session::File> Session::list(Diagnostics& diagnostics) const {
  std::vector<File> listed;
  for (const Input& given : inputs_) {
    const bool is_stored = is_a_store(given.name());
    for (const Input& input : files_of({given}, diagnostics)) {
      const std::string name = input.name();
      if (applied_.contains(name)) continue;
      if (is_stored) {
        listed.push_back({.name = name, .role = role_by_name(name), .input = input});
      } else {
        listed.push_back({.name = name, .role = role_of_file(name), .input = input, .path = name});
      }
    }
  }
  for (const auto& [name, path] : applied_) {
    if (path.empty()) continue;
    listed.push_back({.name = name, .role = role_of_file(path), .input = Input::file(path), .path = path});
  }
  return listed;
}

std::string Session::state_of_stores() const {
  std::string state;
  for (const Input& input : inputs_) {
    if (is_a_store(input.name())) state += store_state(input.name());
  }
  return state;
}

Dataset Session::load(const std::vector<File>& files, Diagnostics& diagnostics) const {
  std::vector<Input> data;
  for (const File& file : files) {
    if (file.role == Role::model || file.role == Role::design) data.push_back(file.input);
  }
  return Dataset::load(data, options(), diagnostics);
}

Dataset Session::dataset() const {
  const std::lock_guard lock(dataset_mutex_);
  const std::string state = state_of_stores();
  if (!dataset_ || state != loaded_state_) {
    // The command that changed the store has shown these messages.
    Diagnostics shown_already;
    dataset_ = load(list(shown_already), shown_already);
    loaded_state_ = state;
  }
  return *dataset_;
}

void Session::receive(const std::string& name, const std::string& content) {
  // An earlier file of this name is overwritten, so it must not be opened if that fails.
  pending_.erase(name);
  const std::filesystem::path path = uploads_.keep(name, content);
  pending_[name] = path;
}

void Session::open(Diagnostics& diagnostics) {
  const std::lock_guard lock(dataset_mutex_);
  const bool has_stores = !loaded_state_.empty();
  if (dataset_ && pending_.empty() && !has_stores) return;
  view.reset();
  const Changes applied_before = applied_;
  const std::vector<File> files_before = files_;
  for (const auto& [name, path] : pending_) applied_[name] = path;
  pending_.clear();
  uploads_.start_group();
  try {
    const std::string state = state_of_stores();
    files_ = list(diagnostics);
    dataset_ = load(files_, diagnostics);
    loaded_state_ = state;
  } catch (...) {
    applied_ = applied_before;
    files_ = files_before;
    throw;
  }
}

void Session::close(const std::string& name, Diagnostics& diagnostics) {
  pending_[name].clear();
  open(diagnostics);
}

// The edited model becomes a file, as that is what a dataset, a check and a download start from.
void Session::replace(const File& model, const toolbox::Document& edited, Diagnostics& diagnostics) {
  std::ostringstream text;
  edited.save(Destination::stream(text), diagnostics);
  receive(model.name, std::move(text).str());
  open(diagnostics);
}

}  // namespace stepgraph::server
