#pragma once

// What a file states of its map, in the entities of IFC4 or in the property sets that stand for them in IFC2x3.

#include "stepgraph/toolbox/georeference.hpp"
#include "toolbox/core/file.hpp"

namespace stepgraph::toolbox::detail::siting {

/// Fills in the map's names, its unit and `to_map`, as far as the file states them for this context.
void read_map(File& file, const Ref& context, Georeference& georeference);

}  // namespace stepgraph::toolbox::detail::siting
