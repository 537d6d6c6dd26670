#pragma once

// Writes the value of an IFC property or quantity, in the file's own unit.

#include "change/update/concepts/wishes.hpp"
#include "toolbox/building/property_sets.hpp"

namespace stepgraph::change {

/// Gives `instance` the wished name and value. It is `stated`'s own instance or a copy of that.
void write_ifc_value(const toolbox::detail::Ref& instance, const toolbox::detail::SetProperty& stated,
                     const PropertyWish& wish);

/// Adds a property, or a quantity, that no set has yet.
toolbox::detail::Ref add_ifc_property(toolbox::detail::File& file, const PropertyWish& wish, bool is_a_quantity);

}  // namespace stepgraph::change
