#pragma once

/// What a file, an exporter or a schema is good for, by functionality-based conformance classes.

#include <map>

#include "stepgraph/toolbox/listings.hpp"

namespace stepgraph {

struct Evidence {
  std::string entity;
  /// Of instances. For a schema, zero.
  std::uint64_t count = 0;
};

/// One group of entities that a level asks for.
struct LevelNeed {
  std::string name;
  bool is_met = false;
  std::vector<Evidence> evidence;
};

struct Level {
  std::string title;
  /// Its own needs are met, and the levels that it rests on are reached.
  bool is_reached = false;
  std::vector<LevelNeed> needs;
  /// Why not, in an engineer's words. The level below is not named.
  std::vector<std::string> missing;
};

struct Activity {
  /// The highest that is reached, if any.
  std::optional<std::size_t> level;
  /// From 0.
  std::vector<Level> levels;
};

struct STEPGRAPH_API Capabilities {
  struct Subject {
    std::string name;
    std::map<std::string, Activity> activities;
  };
  /// By all inputs together.
  std::map<std::string, Activity> activities;
  /// Each input. A folder's files count together, as what their exporter can do.
  std::vector<Subject> inputs;
  std::vector<Subject> files;

  /// Why each input that does not reach the level falls short. Throws if there is no such activity or level.
  std::vector<Diagnostic> shortfalls(const std::string& activity, std::size_t level) const;
  void write(const Destination& destination, std::optional<toolbox::ListFormat> format = {}) const;
};

/// An input is a file, a folder, an EXPRESS file or a schema's name. `activities` are files like those in
/// rules/activities, or folders of them; each adds an activity or replaces the one of its name.
STEPGRAPH_API Capabilities capabilities(const std::vector<Input>& inputs,
                                        const std::vector<std::filesystem::path>& activities, const Options& options,
                                        Diagnostics& diagnostics);

}  // namespace stepgraph
