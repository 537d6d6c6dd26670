#pragma once

// Where the pieces of a statement lie in the text of a Part 21 file.

#include <optional>
#include <string_view>
#include <vector>

namespace stepgraph::exchange {

struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;

  std::string_view in(std::string_view text) const { return text.substr(begin, end - begin); }
};

/// A value, without the spaces and comments around it.
struct ValueText {
  Span span;
  /// A list has its members here, and a typed value its one parameter.
  std::vector<ValueText> members;
};

/// Returns the first place from `at` on that is no space and in no comment.
std::size_t skip_layout(std::string_view text, std::size_t at);
/// Returns the place after the next semicolon that is in no string and no comment, or nothing.
std::optional<std::size_t> end_of_statement(std::string_view text, std::size_t at);
/// Takes a record up to its semicolon, and returns the values of all its parts. It gives nothing if that is malformed.
std::optional<std::vector<ValueText>> values_in_record(std::string_view text, Span record);

}  // namespace stepgraph::exchange
