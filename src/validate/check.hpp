#pragma once

#include "base/parallel.hpp"
#include "validate/findings.hpp"

namespace stepgraph::validate {

struct Settings {
  /// Of steps, for one rule on one instance. Zero for a default that grows with the file.
  std::uint64_t budget = 0;
  unsigned threads = 0;
  base::Progress progress;
  /// Without them, every function and query runs as it is written.
  bool takes_shortcuts = true;

  std::uint64_t budget_for(const model::Model& model) const {
    return budget != 0 ? budget : 20'000'000 + 100 * model.instances().size();
  }
};

/// Holds a model against all that its schema demands. The findings are in the order of the file.
Findings check(const model::Model& model, const Settings& settings);

/// Holds only these instances against their entities and the entities' own rules. Nothing is in any order.
Findings check_instances(const model::Model& model, std::span<const model::Instance* const> instances);

/// What ISO 10303-21 asks of a header's values, beyond their number and types.
void check_header(const model::Model& model, Findings& findings);

}  // namespace stepgraph::validate
