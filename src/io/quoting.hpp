#pragma once

#include "base/encoding.hpp"
#include "rdf/syntax.hpp"

namespace stepgraph::io {

/// As a string of JSON or Turtle.
inline std::string in_quotes(std::string_view text) {
  base::Buffer escaped;
  rdf::append_backslashed(escaped, base::as_utf8(text));
  return fmt::format("\"{}\"", escaped.view());
}

}  // namespace stepgraph::io
