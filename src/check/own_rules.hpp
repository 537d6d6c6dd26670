#pragma once

#include "loading/loaded.hpp"
#include "stepgraph/query.hpp"
#include "validate/findings.hpp"

namespace stepgraph::checking {

/// A team's own rules: SELECT queries, each of whose rows is a finding.
class OwnRules {
 public:
  struct Rule {
    std::string name;
    /// The comment at its start.
    std::string description;
    Query query;
  };

  /// Each path is a file or a folder.
  explicit OwnRules(const std::vector<std::filesystem::path>& paths);

  std::size_t size() const { return rules_.size(); }
  /// These were among the paths, and are left to the reasoner.
  const std::vector<std::filesystem::path>& swrl_files() const { return swrl_files_; }

  /// A finding's instance and texts are valid only while it is being reported.
  void apply(const loading::LoadedModel& loaded, const Options& options, Diagnostics& diagnostics,
             const std::function<void(const validate::Finding&)>& report) const;

 private:
  void add(Query query);

  std::vector<Rule> rules_;
  std::vector<std::filesystem::path> swrl_files_;
};

}  // namespace stepgraph::checking
