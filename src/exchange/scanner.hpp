#pragma once

// The vector kernel of the Part 21 reader. It marks where tokens end, so that the parser need not visit their bytes.

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace stepgraph::exchange {

inline constexpr std::size_t scan_block = 64;

/// Writes one word to each array for each block of `text`, a bit for each byte.
/// `token_ends` marks every byte but A-Z, 0-9, `_`, `.`, `+` and `-`.
/// `string_stops` marks apostrophes, backslashes and every byte that is not printable ASCII.
using ScanFunction = void (*)(const char* text, std::size_t blocks, std::uint64_t* token_ends,
                              std::uint64_t* string_stops);

struct Scanner {
  std::string_view name;
  ScanFunction scan;
};

/// Those that this processor can run, from the fastest to the portable one.
const std::vector<Scanner>& scanners();

/// The vector scanners of x86-64, and none on other processors.
std::vector<Scanner> x86_scanners();

}  // namespace stepgraph::exchange
