#pragma once

// Sets of files that Part 21 edition 3 links. Whatever reads a model follows its links; these work on the files.

#include <optional>
#include <string>
#include <vector>

#include "stepgraph/options.hpp"
#include "stepgraph/toolbox/listings.hpp"

namespace stepgraph {

/// Names and values are as Part 21 writes them, but an anchor's name has no brackets.
struct FileInterface {
  struct Entry {
    std::string name, value;
    std::vector<std::pair<std::string, std::string>> tags;
  };
  struct Member {
    std::string location, time_stamp, digest;
  };

  std::string path;
  std::vector<Entry> anchors, references;
  /// SCHEMA_POPULATION.
  std::vector<Member> population;
  std::size_t signatures = 0;
};

/// Of each file, and of each in an archive. No data is parsed and no link is followed.
STEPGRAPH_API std::vector<FileInterface> interfaces_of(const std::vector<Input>& inputs, const Options& options,
                                                       Diagnostics& diagnostics);
STEPGRAPH_API void write_interfaces(const std::vector<FileInterface>& files, const Destination& destination,
                                    std::optional<toolbox::ListFormat> format = std::nullopt);

/// Writes a file for each product into a new folder, or into an archive if the name ends in `.zip` or `.stpZ`.
STEPGRAPH_API void split(const Input& input, const std::filesystem::path& folder_or_archive, const Options& options,
                         Diagnostics& diagnostics);

/// Writes a linked set as one file of edition 2. A reference that leads nowhere is an error, and becomes `$`.
STEPGRAPH_API void merge(const Input& input, const Destination& destination, const Options& options,
                         Diagnostics& diagnostics);

struct ScriptOptions : Options {
  /// A function to call after the script has run, with the other files and then `arguments`.
  std::string call;
  std::vector<std::string> arguments;
  double seconds = 10;
  std::size_t bytes = std::size_t{256} << 20;
};

struct ScriptResult {
  /// What the script printed, and then what the function returned unless that is the model.
  std::vector<std::string> lines;
  /// The function returned null or false, so nothing was written.
  bool is_refused = false;
};

/// Runs JavaScript with the first file as `this`, and writes that file as the script leaves it.
STEPGRAPH_API ScriptResult run_script(const Input& script, const std::vector<Input>& files,
                                      const std::optional<Destination>& destination, const ScriptOptions& options,
                                      Diagnostics& diagnostics);

}  // namespace stepgraph
