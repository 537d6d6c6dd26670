#pragma once

// How STEP and IFC say what a product is made up of.

#include "stepgraph/toolbox/assembly.hpp"
#include "toolbox/core/measures.hpp"

namespace stepgraph::toolbox::detail {

/// One use of a product. A root has no `usage`.
struct TreeLink {
  Ref usage;
  Ref definition;
  Placement local;
  /// The definition that has the shape and the children, which may be in another file.
  Ref content = definition;
};

inline bool is_ifc(const Ref& instance) { return instance.file().schema.family == schemas::Family::ifc; }

std::vector<TreeLink> roots_of(File& file);
std::vector<TreeLink> links_below(const Ref& definition);
/// The STEP files that a definition names.
std::vector<std::pair<Ref, std::string>> files_named_by(const Ref& definition);

inline Ref product_of(const Ref& definition) { return definition["formation"]["of_product"]; }
inline constexpr const char* measured_stage = "measured";
/// Nothing, unless the definition is a measurement of another.
Ref designed_definition_of(const Ref& definition);
/// Of a definition, or of a usage.
Refs product_shapes_of(const Ref& definition);
/// Those that a definition names, and then those that are tied to them in the same frame.
Refs representations_of(const Ref& definition);

/// What places a usage: a relationship with a transformation, or a mapped item.
struct Placer {
  Ref instance;
  /// The representations of the component and of the assembly, and the item in each that is laid on the other.
  Ref inner, outer, inner_item, outer_item;
  /// Where a relationship has an operator instead of items: whether it leads from the assembly to the component.
  bool is_reversed = false;

  Placement placement() const;
};
Placer placer_of(const Ref& usage, const Ref& parent, const Ref& child);

// properties.cpp
std::string material_of(const Ref& definition);
std::vector<Property> properties_of(const Ref& definition);
std::optional<Colour> colour_of(const Ref& item);

}  // namespace stepgraph::toolbox::detail
