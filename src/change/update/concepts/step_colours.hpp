#pragma once

#include "toolbox/assembly/node.hpp"

namespace stepgraph::change {

/// Gives the surfaces of a STEP product's bodies one colour. Their edges, their transparency and other products that
/// share a style stay as they are. It adds the styles that it has replaced to `replaced`.
void paint_product(const toolbox::detail::Ref& definition, const toolbox::Colour& colour,
                   toolbox::detail::Refs& replaced);

}  // namespace stepgraph::change
