#pragma once

#include "loading/inputs.hpp"
#include "stepgraph/query.hpp"
#include "validate/findings.hpp"

namespace stepgraph::checking {

using namespace loading;

bool is_swrl(const std::filesystem::path& file);
/// The `.rq` files of a folder, by name. Throws if there are none.
std::vector<std::filesystem::path> queries_in(const std::filesystem::path& folder);

/// A team's own rules: SELECT queries, each of whose rows is a finding.
class OwnRules {
 public:
  /// Each is a file or a folder. SWRL files are left to the reasoner.
  explicit OwnRules(const std::vector<std::filesystem::path>& paths);

  std::size_t size() const { return rules_.size(); }
  /// A finding's instance and texts are valid only while it is being reported.
  void apply(LoadedModel loaded, const Options& options, Diagnostics& diagnostics,
             const std::function<void(validate::Finding)>& report) const;

 private:
  struct Rule {
    std::string name;
    /// The comment at its start.
    std::string description;
    Query query;
  };
  std::vector<Rule> rules_;
};

}  // namespace stepgraph::checking
