#pragma once

// How STEP holds a shape: as items in representations, some of which are bodies with faces.

#include "stepgraph/toolbox/shape.hpp"
#include "toolbox/assembly/products.hpp"

namespace stepgraph::toolbox::detail {

/// An item, with what takes its numbers to its component's frame.
struct PlacedItem {
  Ref item;
  Scale scale;
  Placement frame;
};

/// Returns the items of the representations, with the members of sets and what mapped items bring in.
std::vector<PlacedItem> placed_items_of(const Refs& representations);
/// Returns the representations of a definition's supplemental geometry.
Refs supplements_of(const Ref& definition);

/// Returns `solid`, `sheet` or `mesh`, or an empty text for an item that is no body.
std::string_view kind_of_body(const Ref& item);
inline bool is_face(const Ref& item) { return item.is_any_of({"face", "tessellated_face", "tessellated_surface_set"}); }
/// An item that is no body has none.
Refs faces_of_body(const Ref& item);

/// These read a part of the item `whole`.
Geometry read_geometry(const Ref& part, const PlacedItem& whole);
Face read_face(const Ref& part, const PlacedItem& whole);

}  // namespace stepgraph::toolbox::detail
