#include "loading/input.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>

#include "base/boundary.hpp"
#include "base/cancellation.hpp"
#include "io/formats.hpp"
#include "links/places.hpp"
#include "loading/recording.hpp"

namespace stepgraph {

struct Input::Stored : loading::Stored {
  using loading::Stored::Stored;
};

template <>
struct api::Access<Input> {
  static const std::filesystem::path& path(const Input& input) { return input.path_; }
  static const std::optional<std::string>& content(const Input& input) { return input.content_; }
  static std::shared_ptr<const loading::Stored> stored(const Input& input) { return input.stored_; }
  static Input of_store(const std::shared_ptr<const store::Snapshot>& snapshot, const store::Holding& holding,
                        const store::Item& item) {
    Input input = Input::file(item.name);
    input.stored_ = std::make_shared<const Input::Stored>(snapshot, holding, item);
    return input;
  }
};

namespace loading {
namespace {

namespace fs = std::filesystem;
using InputAccess = api::Access<Input>;

// A store and a linked set are folders too, but each is one input.
bool is_a_plain_folder(const Input& input) {
  std::error_code absent;
  const fs::path& path = path_of(input);
  return is_a_file(input) && fs::is_directory(path, absent) && !store::is_a_store(path) && links::root_in(path).empty();
}

void add_models_in(const fs::path& folder, std::vector<Input>& inputs, Diagnostics& diagnostics) {
  std::set<fs::path> models;
  std::set<fs::path> others;
  record_file(folder);
  for (fs::recursive_directory_iterator entry(folder); entry != end(entry); ++entry) {
    base::stop_if_cancelled();
    const fs::path& path = entry->path();
    if (!entry->is_directory()) {
      std::set<fs::path>& kind = io::is_named_like_a_model(path) ? models : others;
      kind.insert(path);
    } else if (store::is_a_store(path)) {
      entry.disable_recursion_pending();
    } else if (const fs::path root = links::root_in(path); !root.empty()) {
      models.insert(root);
      entry.disable_recursion_pending();
    } else {
      record_file(path);
    }
  }
  if (models.empty()) throw Error({folder.string()}, "no file in this folder ends like a STEP or IFC file");
  for (const fs::path& model : models) inputs.push_back(Input::file(model));
  if (others.empty()) return;
  diagnostics.add({Severity::note,
                   {folder.string()},
                   fmt::format("skipped {} with another ending, such as {}", base::counted(others.size(), "file"),
                               others.begin()->filename().string())});
}

}  // namespace

const fs::path& path_of(const Input& input) { return InputAccess::path(input); }

std::string name_of(const Input& input) { return base::display_name(path_of(input)); }

bool is_a_file(const Input& input) { return !InputAccess::content(input) && !stored_of(input); }

std::shared_ptr<const Stored> stored_of(const Input& input) { return InputAccess::stored(input); }

base::Bytes bytes_of(const Input& input) {
  if (const auto stored = stored_of(input)) return base::Bytes(stored->image.block(store::Entry::text));
  if (const auto& content = InputAccess::content(input)) return base::Bytes(*content);
  record_file(path_of(input));
  return base::Bytes::read(path_of(input));
}

std::vector<Input> members_of(const Input& input) {
  if (!is_a_file(input) || !store::is_a_store(path_of(input))) return {input};
  record_file(path_of(input) / store::catalog_name);
  const auto snapshot = std::make_shared<const store::Snapshot>(path_of(input));
  std::vector<Input> members;
  std::unordered_set<std::string_view> bases;
  for (const auto& [path, holding] : snapshot->holdings) {
    for (const store::Item& item : holding.items) {
      const bool is_a_repeat = !item.base.empty() && !bases.insert(item.base).second;
      if (!is_a_repeat) members.push_back(InputAccess::of_store(snapshot, holding, item));
    }
  }
  return members;
}

std::vector<Input> files_or_none(const std::vector<Input>& inputs, Diagnostics& diagnostics) {
  std::vector<Input> files;
  for (const Input& input : inputs) {
    if (is_a_plain_folder(input)) {
      add_models_in(path_of(input), files, diagnostics);
    } else {
      std::ranges::move(members_of(input), std::back_inserter(files));
    }
  }
  return files;
}

std::vector<Input> files_in(const std::vector<Input>& inputs, Diagnostics& diagnostics) {
  std::vector<Input> files = files_or_none(inputs, diagnostics);
  if (files.empty()) refuse_as_empty(inputs);
  return files;
}

void refuse_as_empty(std::span<const Input> inputs) {
  if (inputs.empty()) throw Error("there is no input");
  throw Error({name_of(inputs.front())}, "this store is empty; `stepgraph load` adds files to it");
}

}  // namespace loading

std::vector<Input> files_of(const std::vector<Input>& inputs, Diagnostics& diagnostics) {
  return base::guarded([&] { return loading::files_or_none(inputs, diagnostics); });
}

}  // namespace stepgraph
