#pragma once

/// \file
/// A store keeps many models in a folder. Whatever takes an Input takes that folder, and queries read it in place.

#include <cstdint>
#include <vector>

#include "stepgraph/options.hpp"
#include "stepgraph/toolbox/listings.hpp"

namespace stepgraph {

/// The options of `load_store`.
struct LoadOptions : Options {
  /// Files are read even if the store has them fresh.
  bool force = false;
};

/// How many files of a load met each fate.
struct LoadSummary {
  std::size_t added = 0;      ///< The store did not have these.
  std::size_t replaced = 0;   ///< These were read again, as they, their schemas or the options had changed.
  std::size_t unchanged = 0;  ///< The store had these fresh.
  std::size_t failed = 0;     ///< These could not be read.
};

/// A model or an RDF graph in a store.
struct StoredModel {
  std::string path;             ///< It came from this file.
  std::string name;             ///< This is the path again, with the member's name if the file is an archive.
  std::string schema;           ///< It was read with the schema of this id. An RDF graph has none.
  std::string graph;            ///< This IRI names a model's graph. It is empty for an RDF graph.
  std::uint64_t instances = 0;  ///< A model has this many instances.
  std::uint64_t triples = 0;    ///< A model has this many triples in the index.
  std::uint64_t bytes = 0;      ///< It takes this much room on disk.
};

/// Adds files to a store, or brings them up to date, and makes the store if it is missing. An input may be a folder.
///
/// A file that cannot be read is an error, and keeps what it had in the store. If this throws or is killed, the store
/// has the state of its last commit.
///
/// \code
/// stepgraph::load_store("archive", {stepgraph::Input::file("parts")}, {}, diagnostics);
/// const auto dataset = stepgraph::Dataset::load({stepgraph::Input::file("archive")}, {}, diagnostics);
/// \endcode
STEPGRAPH_API LoadSummary load_store(const std::filesystem::path& store, const std::vector<Input>& inputs,
                                     const LoadOptions& options, Diagnostics& diagnostics);

/// Tells whether a folder is a store.
STEPGRAPH_API bool is_a_store(const std::filesystem::path& folder);
/// Returns a text that changes with each commit, and is quick to get.
STEPGRAPH_API std::string store_state(const std::filesystem::path& store);

/// Returns all that a store has, in the order of the paths.
STEPGRAPH_API std::vector<StoredModel> list_store(const std::filesystem::path& store);
/// Writes what `stepgraph load --list` shows. Without a format, the destination's ending decides, or it is text.
STEPGRAPH_API void write_models(const std::vector<StoredModel>& models, const Destination& destination,
                                std::optional<toolbox::ListFormat> format = std::nullopt);

/// Takes out what came from these files or folders, which need not exist any more, and returns how many files went. If
/// the store has nothing from one of them, it throws and changes nothing.
STEPGRAPH_API std::size_t remove_from_store(const std::filesystem::path& store,
                                            const std::vector<std::filesystem::path>& paths);

/// Reads every checksum, and adds an error for each file that must be loaded again.
STEPGRAPH_API void verify_store(const std::filesystem::path& store, Diagnostics& diagnostics);

}  // namespace stepgraph
