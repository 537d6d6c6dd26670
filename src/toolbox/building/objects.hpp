#pragma once

// What any object of an IFC file is, and where it belongs.

#include "stepgraph/toolbox/building.hpp"
#include "toolbox/building/relations.hpp"

namespace stepgraph::toolbox::detail {

/// Returns its entity as the schema spells it, such as `IfcWall`.
std::string kind_of_object(const Ref& object);
/// Returns a short text for anything that a property can refer to.
std::string label_of_object(const Ref& object);

/// Returns its type, or nothing.
Ref type_of_object(const Ref& object);

struct PredefinedType {
  /// This is the enumeration's item in capitals. It is empty if there is none.
  std::string item;
  /// This is the text that takes the place of USERDEFINED.
  std::string custom;

  const std::string& name() const { return custom.empty() ? item : custom; }
};
/// An occurrence has that of its type, unless the type leaves it open.
PredefinedType predefined_type_of(const Ref& object);

BuildingObject building_object_for(const Ref& object);

/// Returns the ties to what the tree shows directly within it.
std::vector<Tie> tree_members_of(const Ref& object);
/// Tells whether the memberships above it lead to a project.
bool is_in_the_tree(const Ref& object);

/// Returns the element that it is nested in or adheres to, or whose opening it fills.
Ref host_of(const Ref& element);

}  // namespace stepgraph::toolbox::detail
