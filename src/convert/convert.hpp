#pragma once

#include "loading/inputs.hpp"
#include "stepgraph/convert.hpp"

namespace stepgraph::converting {

using namespace loading;

/// `options` must name a format.
void write_converted(std::vector<Loaded> loaded, base::Output& output, const ConvertOptions& options,
                     Diagnostics& diagnostics);

}  // namespace stepgraph::converting
