#pragma once

// The string syntax of Part 21 that needs no knowledge of encodings. string_decoder.hpp has the rest.

#include <string_view>

#include "base/buffer.hpp"

namespace stepgraph::exchange {

constexpr bool is_line_break(char c) { return c == '\n' || c == '\r'; }

/// Whether a line is one that version control leaves around the two sides of a conflict.
constexpr bool is_conflict_mark(std::string_view line) {
  return line.starts_with("<<<<<<<") || line.starts_with("=======") || line.starts_with(">>>>>>>");
}

/// The apostrophe that closes the string whose text starts at `p`, or null if there is none before `end`.
/// Line breaks count for nothing, and the apostrophe of `\S\'` is a character.
const char* find_string_end(const char* p, const char* end);

/// The same for a writer that did not double its apostrophes: the first one on the line before a comma or bracket.
const char* find_careless_string_end(const char* p, const char* end);

/// Appends UTF-8 text as a string in the basic alphabet, apostrophes around it.
void append_string(base::Buffer& out, std::string_view text);

}  // namespace stepgraph::exchange
