#pragma once

// Taking apart the words of a command line.

#include <charconv>
#include <optional>
#include <string>
#include <vector>

namespace stepgraph::cli {

std::string in_lower_case(std::string text);

/// Returns the pieces between the separators, also the empty ones.
std::vector<std::string> split_at(char separator, const std::string& text);

struct Equation {
  std::string left;
  std::string right;
};

/// Splits a text at its last equals sign. Without one, it is all on the right.
Equation equation_of(const std::string& text);

/// Returns nothing unless the whole text is a number of this type.
template <class Number>
std::optional<Number> number_of(std::string_view text) {
  Number number{};
  const char* end = text.data() + text.size();
  const std::from_chars_result result = std::from_chars(text.data(), end, number);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  return number;
}

/// Returns an environment variable, which is empty if it is not set.
std::string from_environment(const char* name);

}  // namespace stepgraph::cli
