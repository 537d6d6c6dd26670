#pragma once

// Inputs that are no models: tables, points and scripts.

#include "base/log.hpp"
#include "stepgraph/options.hpp"

namespace stepgraph::loading {

/// Hands over the content of a file, unpacked. What is logged is passed on even if `use` throws.
void with_log(const Input& input, const Options& options, Diagnostics& diagnostics,
              const std::function<void(std::string_view bytes, base::Log& log)>& use);

}  // namespace stepgraph::loading
