#pragma once

#include "stepgraph/toolbox/georeference.hpp"
#include "toolbox/core/file.hpp"

namespace stepgraph::toolbox::detail {

/// Reads where the project of an IFC file lies on the earth. It gives nothing if the file does not say.
std::optional<Georeference> read_georeference(File& file);

}  // namespace stepgraph::toolbox::detail
