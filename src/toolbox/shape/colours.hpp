#pragma once

#include "stepgraph/toolbox/assembly.hpp"
#include "toolbox/core/ref.hpp"

namespace stepgraph::toolbox::detail {

/// Returns the colour that a style gives the surface of an item or a representation.
std::optional<Colour> colour_of(const Ref& item);

}  // namespace stepgraph::toolbox::detail
