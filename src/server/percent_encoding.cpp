#include "percent_encoding.hpp"

#include <fmt/format.h>

#include <charconv>
#include <optional>
#include <sstream>

namespace stepgraph::server {
namespace {

constexpr std::size_t escape_size = 3;

// Returns the byte of the `%XX` that the text starts with.
std::optional<char> escaped_byte(std::string_view text) {
  if (text.size() < escape_size || !text.starts_with('%')) return std::nullopt;
  unsigned char byte = 0;
  const char* end = text.data() + escape_size;
  if (std::from_chars(text.data() + 1, end, byte, 16).ptr != end) return std::nullopt;
  return static_cast<char>(byte);
}

// A percent sign that starts no escape stands for itself.
std::string form_decoded(std::string_view text) {
  std::string decoded;
  while (!text.empty()) {
    if (const std::optional<char> byte = escaped_byte(text)) {
      decoded += *byte;
      text.remove_prefix(escape_size);
    } else {
      decoded += text.front() == '+' ? ' ' : text.front();
      text.remove_prefix(1);
    }
  }
  return decoded;
}

}  // namespace

std::string percent_encoded(std::string_view text) {
  constexpr std::string_view kept_marks = "-_.!~*'()";
  std::string encoded;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (std::isalnum(byte) != 0 || kept_marks.find(c) != std::string_view::npos) {
      encoded += c;
    } else {
      encoded += fmt::format("%{:02X}", byte);
    }
  }
  return encoded;
}

std::multimap<std::string, std::string> form_fields(const std::string& text) {
  std::multimap<std::string, std::string> fields;
  std::istringstream pairs(text);
  for (std::string pair; std::getline(pairs, pair, '&');) {
    const std::size_t sign = pair.find('=');
    const std::string value = sign == std::string::npos ? "" : form_decoded(pair.substr(sign + 1));
    fields.emplace(form_decoded(pair.substr(0, sign)), value);
  }
  return fields;
}

}  // namespace stepgraph::server
