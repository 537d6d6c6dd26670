#pragma once

#include "dataset/sources.hpp"
#include "ids/specification.hpp"
#include "validate/findings.hpp"

namespace stepgraph::checking {

/// A team's own rules: SELECT queries, each of whose rows is a finding, IDS, SHACL shapes and SWRL rules.
class OwnRules {
 public:
  struct Rule {
    std::string name;
    /// The comment at its start.
    std::string description;
    Query query;
  };

  /// Each path is a file or a folder.
  OwnRules(const std::vector<std::filesystem::path>& paths, const Options& options, Diagnostics& diagnostics);

  std::size_t size() const { return rules_.size(); }
  /// These were among the paths, and are left to the reasoner.
  const std::vector<std::filesystem::path>& swrl_files() const { return swrl_files_; }

  const std::vector<ids::Specification>& specifications() const { return specifications_; }

  bool has_shapes() const { return !shapes_.empty(); }
  /// The data, and the shapes as named graphs.
  dataset::Sources with_shapes(std::vector<loading::Loaded> data) const;

  /// Runs the queries. A finding's instance and texts are valid only while it is being reported.
  void apply(const loading::LoadedModel& loaded, const Options& options, Diagnostics& diagnostics,
             const std::function<void(const validate::Finding&)>& report) const;

 private:
  void add(Query query);
  void add_folder(const std::filesystem::path& folder, const Options& options, Diagnostics& diagnostics);
  void add_specifications(const std::filesystem::path& path, const Options& options, Diagnostics& diagnostics);
  void add_shapes(const std::filesystem::path& path, const Options& options, Diagnostics& diagnostics);

  std::vector<Rule> rules_;
  std::vector<ids::Specification> specifications_;
  std::vector<loading::LoadedGraph> shapes_;
  std::vector<std::filesystem::path> swrl_files_;
};

}  // namespace stepgraph::checking
