#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "base/log.hpp"

namespace stepgraph::exchange {

/// A carriage return for files from the classic Mac OS.
inline char newline_of(std::string_view text) {
  const std::string_view start = text.substr(0, std::size_t{1} << 18);
  return start.find('\n') == std::string_view::npos && start.find('\r') != std::string_view::npos ? '\r' : '\n';
}

/// Finds the line and column of places in a text, which it must be asked for in order. A copy is a bookmark.
struct Lines {
  char newline = '\n';
  std::uint32_t line = 1;
  const char* line_start = nullptr;
  const char* counted_to = nullptr;

  base::Position at(const char* place) {
    while (counted_to < place) {
      const void* found = std::memchr(counted_to, newline, static_cast<std::size_t>(place - counted_to));
      if (found == nullptr) {
        counted_to = place;
      } else {
        ++line;
        counted_to = line_start = static_cast<const char*>(found) + 1;
      }
    }
    return {line, static_cast<std::uint32_t>(std::max<std::ptrdiff_t>(place - line_start, 0) + 1)};
  }
};

}  // namespace stepgraph::exchange
