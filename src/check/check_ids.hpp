#pragma once

#include <functional>

#include "ids/specification.hpp"
#include "loading/loaded.hpp"
#include "validate/findings.hpp"

namespace stepgraph::checking {

/// Holds a model against specifications, and returns how often one applied to an object.
std::uint64_t check_ids(const loading::LoadedModel& loaded, const std::vector<ids::Specification>& specifications,
                        const Options& options, Diagnostics& diagnostics,
                        const std::function<void(const validate::Finding&)>& report);

}  // namespace stepgraph::checking
