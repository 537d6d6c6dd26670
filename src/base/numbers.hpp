#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace stepgraph::base {

/// Room that each of the `write_` functions may use.
inline constexpr std::size_t number_room = 48;

char* write_unsigned(char* out, std::uint64_t value);
char* write_integer(char* out, std::int64_t value);

/// The canonical form of xsd:double, with the fewest digits that read back to the same bits: `2.54E1`, `INF`.
char* write_double(char* out, double value);

/// The same digits without an exponent and always with a point: `25.4`, `3.0`. The value must be finite.
std::string decimal_text(double value);

/// Both read the whole text or nothing, and allow a leading plus sign.
std::optional<double> parse_double(std::string_view text);
std::optional<std::int64_t> parse_integer(std::string_view text);

/// Between the characters 0 and 1, four for each digit, and hexadecimal digits.
std::string bits_to_hex(std::string_view bits);
std::string hex_to_bits(std::string_view digits);

}  // namespace stepgraph::base
