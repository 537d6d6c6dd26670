#include "stepgraph/version.hpp"

#include <fmt/core.h>

#include <string>

namespace stepgraph {

std::string_view version() {
  static const std::string text =
      fmt::format("{}.{}.{}", STEPGRAPH_VERSION_MAJOR, STEPGRAPH_VERSION_MINOR, STEPGRAPH_VERSION_PATCH);
  return text;
}

}  // namespace stepgraph
