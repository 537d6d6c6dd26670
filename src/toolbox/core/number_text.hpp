#pragma once

#include <fmt/core.h>

#include <string>

namespace stepgraph::toolbox::detail {

/// Returns up to nine significant digits, which hides the noise of a change of units. Adding zero turns -0 into 0.
inline std::string number_text(double number) { return fmt::format("{:.9g}", number + 0.0); }

}  // namespace stepgraph::toolbox::detail
