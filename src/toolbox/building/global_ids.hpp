#pragma once

// IFC's GlobalId: 128 bits, written with six in each character.

#include <string_view>

namespace stepgraph::toolbox::detail {

constexpr std::string_view global_id_digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
constexpr std::size_t global_id_length = 22;

/// The first character holds only two bits.
constexpr bool is_a_global_id(std::string_view text) {
  return text.size() == global_id_length && text.find_first_not_of(global_id_digits) == std::string_view::npos &&
         global_id_digits.find(text.front()) < 4;
}

}  // namespace stepgraph::toolbox::detail
