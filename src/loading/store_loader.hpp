#pragma once

#include "loading/inputs.hpp"

namespace stepgraph::loading {

/// What Item::mapping is for triples that these options would make.
std::string mapping_mark(const Options& options);

}  // namespace stepgraph::loading
