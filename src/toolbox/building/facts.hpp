#pragma once

#include <unordered_map>

#include "toolbox/building/project_units.hpp"
#include "toolbox/building/property_sets.hpp"
#include "toolbox/building/relations.hpp"

namespace stepgraph::toolbox::detail {

/// What is worked out once for all the objects of an IFC file, which the toolbox does not edit.
class BuildingFacts {
 public:
  explicit BuildingFacts(File& file) : relations(file), file_(file) {}

  const Relations relations;

  ProjectUnits& units();
  /// What it returns stays where it is.
  const PropertySet& property_set(const Ref& set);
  /// Returns what an IfcRelOverridesProperties of IFC2x3 puts in the place of its set.
  const PropertySet& overridden_set(const Tie& tie);

 private:
  File& file_;
  std::optional<ProjectUnits> units_;
  /// These go by the number of the set, or of the relationship that overrides one.
  std::unordered_map<std::uint64_t, PropertySet> sets_;
};

BuildingFacts& building_facts_of(File& file);
/// The instance must exist.
inline const Relations& relations_of(const Ref& instance) { return building_facts_of(instance.file()).relations; }

}  // namespace stepgraph::toolbox::detail
