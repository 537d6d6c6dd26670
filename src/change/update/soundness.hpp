#pragma once

#include "change/update/instance_edits.hpp"
#include "exchange/original.hpp"

namespace stepgraph::change {

/// Refuses an update that leaves a reference to nothing, or a value that its attribute cannot take. What was wrong with
/// the file before does not count.
void require_soundness(const model::Model& model, std::span<const exchange::Revision> revisions, const Causes& causes,
                       const Refuser& refuser);

}  // namespace stepgraph::change
