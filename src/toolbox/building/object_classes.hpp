#pragma once

// How an object of an IFC file is classified, by Uniclass, OmniClass or the like.

#include "stepgraph/toolbox/building.hpp"
#include "toolbox/core/ref.hpp"

namespace stepgraph::toolbox::detail {

/// Returns its own, and then those of its type in other systems. It takes a material or another resource too.
std::vector<ClassificationCode> classification_codes_of(const Ref& object);

}  // namespace stepgraph::toolbox::detail
