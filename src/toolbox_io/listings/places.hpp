#pragma once

// What a tree's listings say of where a component lies.

#include "io/listing.hpp"
#include "stepgraph/toolbox/assembly.hpp"

namespace stepgraph::toolbox::listing {

/// Writes the members `global` and `map`, and for a root `georeference`.
void write_place_members(const Component& component, json::Writer& json);

/// Returns a line on where a root's origin lies on the map. It is empty for other components, and without a map.
std::string map_line_of(const Component& component);
/// Returns lines on its position on the map, or for a root on the site and true north.
std::vector<std::string> place_details_of(const Component& component);

}  // namespace stepgraph::toolbox::listing
