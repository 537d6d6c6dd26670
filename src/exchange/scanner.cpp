#include "exchange/scanner.hpp"

#include <array>

#include "base/text.hpp"

namespace stepgraph::exchange {
namespace {

constexpr auto classes = [] {
  std::array<std::uint8_t, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    const auto c = static_cast<char>(byte);
    const bool in_token = base::is_upper(c) || base::is_digit(c) || c == '_' || c == '.' || c == '+' || c == '-';
    const bool stops_string = c == '\'' || c == '\\' || byte < 0x20 || byte > 0x7E;
    table[byte] = (in_token ? 0 : 1) | (stops_string ? 2 : 0);
  }
  return table;
}();

void scan_portably(const char* text, std::size_t blocks, std::uint64_t* token_ends, std::uint64_t* string_stops) {
  for (std::size_t block = 0; block < blocks; ++block) {
    std::uint64_t ends = 0;
    std::uint64_t stops = 0;
    for (std::size_t i = 0; i < scan_block; ++i) {
      const std::uint64_t bits = classes[static_cast<unsigned char>(text[block * scan_block + i])];
      ends |= (bits & 1) << i;
      stops |= (bits >> 1) << i;
    }
    token_ends[block] = ends;
    string_stops[block] = stops;
  }
}

}  // namespace

const std::vector<Scanner>& scanners() {
  static const std::vector<Scanner> all = [] {
    std::vector<Scanner> found = x86_scanners();
    found.push_back({"portable", scan_portably});
    return found;
  }();
  return all;
}

}  // namespace stepgraph::exchange
