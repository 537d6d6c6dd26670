#pragma once

#include "change/update/edits.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::change {

/// Takes edits in the terms of `tb:`, makes them in the tree's own file, and refuses any that then does not show.
void edit_concepts(const Edits& edits, toolbox::detail::Tree& tree, const Refuser& refuser, Diagnostics& diagnostics);

}  // namespace stepgraph::change
