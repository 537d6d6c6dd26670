#pragma once

// Edits of concepts that are no components. A pattern such as `?x tb:material "Steel"` finds the bodies too.

#include "change/update/edits.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::change {

/// Makes those that name or describe a body, a feature, a type, an opening or a group.
void rename_other_things(const std::vector<const Edit*>& edits, toolbox::detail::File& file);

/// Refuses any that has not come about, by itself or along with a change to a component.
void require_to_hold(const std::vector<const Edit*>& edits, toolbox::detail::Tree& tree, const Refuser& refuser);

}  // namespace stepgraph::change
