#pragma once

// What an Input stands for.

#include "base/bytes.hpp"
#include "stepgraph/options.hpp"
#include "store/folder.hpp"

namespace stepgraph::loading {

/// A model or a graph of a store.
struct Stored {
  Stored(std::shared_ptr<const store::Snapshot> state, const store::Holding& of_file, const store::Item& entry)
      : snapshot(std::move(state)), holding(of_file), item(entry), image(snapshot->image_of(entry)) {}

  std::shared_ptr<const store::Snapshot> snapshot;
  const store::Holding& holding;
  const store::Item& item;
  store::MappedImage image;

  bool is_a_model() const { return !item.base.empty(); }
};

const std::filesystem::path& path_of(const Input& input);
/// What messages call it.
std::string name_of(const Input& input);
/// Whether it is read from its path, and is no text and no member of a store.
bool is_a_file(const Input& input);
/// Null unless it is a member of a store.
std::shared_ptr<const Stored> stored_of(const Input& input);
base::Bytes bytes_of(const Input& input);

/// The input itself, or if it is a store, its models and graphs. Models with the same content come once.
std::vector<Input> members_of(const Input& input);

/// As the public `files_of`.
std::vector<Input> files_or_none(const std::vector<Input>& inputs, Diagnostics& diagnostics);
/// The same, but throws if there are none.
std::vector<Input> files_in(const std::vector<Input>& inputs, Diagnostics& diagnostics);
/// Throws for inputs that turned out to hold nothing, which only empty stores can.
[[noreturn]] void refuse_as_empty(std::span<const Input> inputs);

}  // namespace stepgraph::loading
