#pragma once

#include "change/diff/revision.hpp"

namespace stepgraph::comparing {

/// Matches the components of two revisions, and adds their changes and its doubts to the comparison.
void compare_components(Revision& before, Revision& after, const Tolerances& tolerances, Comparison& comparison);

}  // namespace stepgraph::comparing
