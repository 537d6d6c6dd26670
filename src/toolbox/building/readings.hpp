#pragma once

// One value of an IFC file, with the type that says what it measures.

#include "toolbox/core/ref.hpp"

namespace stepgraph::toolbox::detail {

struct Reading {
  /// It has no name of a type around it.
  model::Value value;
  /// This is what the file or the schema says that it is, such as IfcLengthMeasure. It may be null.
  const express::DefinedType* type = nullptr;
  /// If this is nothing, the project's unit holds.
  Ref unit;

  /// Returns nothing unless it is a BOOLEAN, or a LOGICAL that is known.
  std::optional<bool> truth() const;
  bool is_unknown_logical() const;
  /// Tells whether it is of this type, or of one that renames it.
  bool is_of(std::string_view type_name) const;
};

/// Returns the value in one slot of an instance.
Reading reading_at(const Ref& instance, std::size_t slot);
/// The reading is unset if the instance has no such attribute.
Reading reading_of(const Ref& instance, std::string_view attribute, const Ref& unit = {});
/// Returns each member of a list, and any other value itself. What is unset has no members.
std::vector<Reading> members_of(const Reading& reading);

}  // namespace stepgraph::toolbox::detail
