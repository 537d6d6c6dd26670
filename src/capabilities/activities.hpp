#pragma once

// Conformance classes as rules/activities has them.

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "stepgraph/diagnostic.hpp"

namespace stepgraph::capability {

struct NeedRule {
  /// What to say instead of `missing`, where the files have any of these entities.
  struct Hint {
    std::vector<std::string> entities;
    std::string text;
  };

  std::string name;
  std::vector<std::string> entities;
  /// If there is a query, it must also give a row.
  std::string query;
  std::string missing;
  std::vector<Hint> hints;
};

struct LevelRule {
  std::string title;
  /// The highest level that it needs of each other activity.
  std::map<std::string, std::size_t> rests_on;
  std::vector<NeedRule> needs;
};

using ActivityRules = std::map<std::string, std::vector<LevelRule>>;

/// Defined by the build.
std::string_view embedded_file(std::string_view name);

/// The built-in ones and those of these files or folders. Throws a located Error at a fault.
ActivityRules read_activities(const std::vector<std::filesystem::path>& paths, Diagnostics& diagnostics);

}  // namespace stepgraph::capability
