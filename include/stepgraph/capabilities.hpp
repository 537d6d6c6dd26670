#pragma once

/// \file
/// What a file, an exporter or a schema is good for, by functionality-based conformance classes.

#include <map>

#include "stepgraph/toolbox/listings.hpp"

namespace stepgraph {

/// An entity that meets a need.
struct Evidence {
  std::string entity;       ///< The name is in lower case.
  std::uint64_t count = 0;  ///< The files have this many instances of it. For a schema, it is zero.
};

/// One group of entities that a level asks for.
struct LevelNeed {
  std::string name;                ///< The activity's file gives it this name.
  bool is_met = false;             ///< One of its entities is there, and its query has an answer.
  std::vector<Evidence> evidence;  ///< These entities meet it.
};

/// One step of an activity.
struct Level {
  std::string title;                 ///< This says what can be done at this level.
  bool is_reached = false;           ///< Its own needs are met, and the levels that it rests on are reached.
  std::vector<LevelNeed> needs;      ///< These are its own needs.
  std::vector<std::string> missing;  ///< These say why it is not reached. They do not name the level below.
};

/// How far the inputs serve one purpose, such as tolerancing.
struct Activity {
  std::optional<std::size_t> level;  ///< This is the highest level that is reached, if any is.
  std::vector<Level> levels;         ///< A level's number is its index, so they count from 0.
};

/// The levels that some inputs reach.
///
/// \code
/// const auto found = stepgraph::capabilities({stepgraph::Input::file("part.stp")}, {}, {}, diagnostics);
/// for (const auto& shortfall : found.shortfalls("tolerancing", 2)) std::cerr << to_string(shortfall) << '\n';
/// \endcode
struct STEPGRAPH_API Capabilities {
  /// One input or one file.
  struct Subject {
    std::string name;                            ///< This is its path, or a schema's name.
    std::map<std::string, Activity> activities;  ///< It reaches these by itself. The key is an activity's name.
  };
  /// All inputs together reach these. The key is an activity's name.
  std::map<std::string, Activity> activities;
  /// There is an entry for each input. A folder's files count together, as what their exporter can do.
  std::vector<Subject> inputs;
  /// There is an entry for each model in the inputs.
  std::vector<Subject> files;

  /// Returns an error for each input that does not reach the level. It throws if there is no such activity or level.
  std::vector<Diagnostic> shortfalls(const std::string& activity, std::size_t level) const;
  /// Writes what `stepgraph capabilities` shows. Without a format, the destination's ending decides, or it is text.
  void write(const Destination& destination, std::optional<toolbox::ListFormat> format = {}) const;
};

/// Finds the levels that the inputs reach. An input is a file, a folder, an EXPRESS file or a schema's name.
/// `activities` are files like those in rules/activities, or folders of them. Each adds an activity, or replaces the
/// one of its name.
STEPGRAPH_API Capabilities capabilities(const std::vector<Input>& inputs,
                                        const std::vector<std::filesystem::path>& activities, const Options& options,
                                        Diagnostics& diagnostics);

}  // namespace stepgraph
