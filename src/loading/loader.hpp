#pragma once

// Takes each file of the inputs to the reader of its kind.

#include "loading/loaded.hpp"

namespace stepgraph::loading {

/// Every file in the inputs. Only a stored model has its base yet. A file that another one's links lead to is part of
/// that one.
std::vector<Loaded> read_all(std::span<const Input> inputs, const Options& options, Diagnostics& diagnostics,
                             const Purpose& purpose);

}  // namespace stepgraph::loading
