#pragma once

#include "change/diff/revision.hpp"

namespace stepgraph::comparing {

/// Gives each occurrence that both revisions have its partner.
void match_occurrences(Revision& before, Revision& after, const Tolerances& tolerances);

}  // namespace stepgraph::comparing
