#pragma once

// What an object of an IFC file is made of.

#include "stepgraph/toolbox/building.hpp"
#include "toolbox/core/ref.hpp"

namespace stepgraph::toolbox::detail {

/// A material, or a layer, a profile or a constituent of one.
struct StatedMaterialPart {
  Ref part;
  /// A gap of air has none.
  Ref material;
  /// This is the set or the list that the part is in, or nothing.
  Ref set;
};

/// Returns what is associated with it, or else with its type, as the file states it.
Refs material_definitions_of(const Ref& object);
std::vector<StatedMaterialPart> stated_material_parts_of(const Ref& object);
std::vector<MaterialPart> material_parts_of(const Ref& object);

/// Returns it in kg/mm^3, from the material's own properties.
std::optional<double> density_of_material(const Ref& material);

}  // namespace stepgraph::toolbox::detail
