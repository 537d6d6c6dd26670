#pragma once

// The properties that hold for one object of an IFC file.

#include "stepgraph/toolbox/assembly.hpp"
#include "toolbox/building/property_sets.hpp"

namespace stepgraph::toolbox::detail {

struct HeldSet {
  const PropertySet* set = nullptr;
  bool is_inherited = false;
};

/// Returns its own sets, and then its type's. It takes a type, a material or a profile too.
std::vector<HeldSet> property_sets_of(const Ref& object);
/// Tells whether the object has a property of its own that takes the place of this one.
bool is_overridden(const HeldSet& held, const SetProperty& property, const std::vector<HeldSet>& all);

/// Returns the materials and profiles that have properties.
Refs resources_with_properties(File& file);

/// Returns one for each value, in the toolbox's units, and one for each property that has no value.
std::vector<Property> building_properties_of(const Ref& object);

}  // namespace stepgraph::toolbox::detail
