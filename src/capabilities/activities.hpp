#pragma once

// Conformance classes as rules/activities has them.

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace stepgraph::capability {

struct NeedRule {
  std::string name;
  std::vector<std::string> entities;
  /// If there is one, it must also have a row.
  std::string query;
  std::string missing;
  /// What to say instead, where there are any of these entities.
  std::vector<std::pair<std::vector<std::string>, std::string>> hints;
};

struct LevelRule {
  std::string title;
  std::map<std::string, std::size_t> rests_on;
  std::vector<NeedRule> needs;
};

using ActivityRules = std::map<std::string, std::vector<LevelRule>>;

/// Defined by the build.
std::string_view embedded_file(std::string_view name);

/// The built-in ones and those of these files or folders. Throws a located Error at a fault.
ActivityRules read_activities(const std::vector<std::filesystem::path>& paths);

}  // namespace stepgraph::capability
