#pragma once

// A store keeps many models in a folder. Whatever takes an Input takes that folder, and queries read it in place.

#include <cstdint>
#include <vector>

#include "stepgraph/options.hpp"
#include "stepgraph/toolbox/listings.hpp"

namespace stepgraph {

struct LoadOptions : Options {
  /// Read files even if they have not changed.
  bool force = false;
};

/// Of files.
struct LoadSummary {
  std::size_t added = 0, replaced = 0, unchanged = 0, failed = 0;
};

/// A model, or an RDF graph.
struct StoredModel {
  /// The file, and its name there if that is an archive.
  std::string path, name;
  /// Both are empty for an RDF graph.
  std::string schema, graph;
  std::uint64_t instances = 0, triples = 0;
  /// On disk.
  std::uint64_t bytes = 0;
};

/// Makes the store if it is missing. An input may be a folder. A file that cannot be read is an error, and keeps what
/// it had in the store. If this throws or is killed, the store has the state of its last commit.
STEPGRAPH_API LoadSummary load_store(const std::filesystem::path& store, const std::vector<Input>& inputs,
                                     const LoadOptions& options, Diagnostics& diagnostics);

STEPGRAPH_API bool is_a_store(const std::filesystem::path& folder);
/// A text that changes with each commit, and is quick to get.
STEPGRAPH_API std::string store_state(const std::filesystem::path& store);

STEPGRAPH_API std::vector<StoredModel> list_store(const std::filesystem::path& store);
STEPGRAPH_API void write_models(const std::vector<StoredModel>& models, const Destination& destination,
                                std::optional<toolbox::ListFormat> format = std::nullopt);

/// Each path is a file or a folder as it was loaded, and need not exist any more. Returns how many files went. Throws,
/// and changes nothing, if the store has nothing from one.
STEPGRAPH_API std::size_t remove_from_store(const std::filesystem::path& store,
                                            const std::vector<std::filesystem::path>& paths);

/// Reads every checksum, and adds an error for each file that must be loaded again.
STEPGRAPH_API void verify_store(const std::filesystem::path& store, Diagnostics& diagnostics);

}  // namespace stepgraph
