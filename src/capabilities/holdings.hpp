#pragma once

#include <set>

#include "capabilities/activities.hpp"
#include "loading/loaded.hpp"

namespace stepgraph::capability {

/// What some files hold, or what a schema has.
struct Holdings {
  /// The count of each entity's instances, with those of its subtypes. For a schema it is zero.
  std::map<std::string, std::uint64_t> entities;
  std::set<const NeedRule*> met_needs;

  static Holdings of(const loading::LoadedModel& loaded, const ActivityRules& rules, const Options& options,
                     Diagnostics& diagnostics);
  static Holdings of(const express::Schema& schema, const ActivityRules& rules);

  void add(const Holdings& other);
  bool has_any(const std::vector<std::string>& names) const;
};

}  // namespace stepgraph::capability
