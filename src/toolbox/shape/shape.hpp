#pragma once

#include "stepgraph/toolbox/shape.hpp"
#include "toolbox/assembly/products.hpp"

namespace stepgraph::toolbox::detail {

inline bool is_face(const Ref& item) {
  return item.is("face") || item.is("tessellated_face") || item.is("tessellated_surface_set");
}
/// That of its first body that has one, or else the one that all faces share.
std::optional<Colour> colour_of_shape(const Ref& definition);
/// The representations of a definition's supplemental geometry.
Refs supplements_of(const Ref& definition);

}  // namespace stepgraph::toolbox::detail
