#pragma once

// IFC's sets of properties and of quantities, as the file states them.

#include "toolbox/building/readings.hpp"

namespace stepgraph::toolbox::detail {

struct PropertyValue {
  Reading reading;
  /// This is `lower`, `upper` or `set point` for a bound, `defining` or `defined` in a table, and otherwise empty.
  std::string_view role;
  /// In a list or a table, this counts from 1.
  std::uint32_t position = 0;
};

struct SetProperty {
  enum class Form : std::uint8_t { single, enumerated, list, bounded, table, reference };

  /// A part of a complex property has that one's name and a point before its own.
  std::string name;
  /// This is the property or the quantity, or the set itself if the property is one of its attributes.
  Ref instance;
  Form form = Form::single;
  bool is_part_of_complex = false;
  /// A property may have none.
  std::vector<PropertyValue> values;
};

struct PropertySet {
  std::string name;
  Ref instance;
  std::vector<SetProperty> properties;
};

/// Takes a set of any kind, or the properties of a material or a profile.
PropertySet read_property_set(const Ref& set);
/// Adds one property or quantity, or the parts of a complex one.
void add_set_property(const Ref& property, std::vector<SetProperty>& properties);

}  // namespace stepgraph::toolbox::detail
