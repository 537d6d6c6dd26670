#pragma once

#include "toolbox/siting/routes.hpp"

namespace stepgraph::toolbox::detail::siting {

/// Returns where an IfcLinearPlacement lies in the frame of its curve. Throws Unworkable.
Placement frame_along_curve(const Ref& placement, Routes& routes);

}  // namespace stepgraph::toolbox::detail::siting
