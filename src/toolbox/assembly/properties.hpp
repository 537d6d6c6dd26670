#pragma once

// What a STEP file states of a product, beside its shape.

#include "stepgraph/toolbox/assembly.hpp"
#include "toolbox/core/ref.hpp"

namespace stepgraph::toolbox::detail {

/// This is the name of the property that gives a material.
inline constexpr const char* material_property = "material property";

/// The name is empty if none is stated.
std::string material_of(const Ref& definition);
/// Takes a definition or a usage. The properties for which `is_left_out` holds are another module's to read.
std::vector<Property> properties_of(const Ref& definition, bool (*is_left_out)(const Ref& property));

}  // namespace stepgraph::toolbox::detail
