#pragma once

#include "toolbox/siting/routes.hpp"

namespace stepgraph::toolbox::detail::siting {

/// Returns where an IfcGridPlacement lies in its grid. Throws Unworkable.
Placement frame_on_grid(const Ref& placement, Routes& routes);

}  // namespace stepgraph::toolbox::detail::siting
