#pragma once

// The literals of the values that are not written as they are.

#include <cmath>
#include <string>

#include "base/numbers.hpp"
#include "rdf/term.hpp"

namespace stepgraph::mapping {

struct Lexical {
  std::string text;
  std::string_view datatype;
};

/// No decimal is infinite, so such a real stays a double even where the others do not.
inline Lexical real_literal(double number, std::string_view datatype) {
  if (datatype == rdf::xsd_decimal && std::isfinite(number)) return {base::decimal_text(number), datatype};
  std::string text(base::number_room, '\0');
  text.resize(static_cast<std::size_t>(base::write_double(text.data(), number) - text.data()));
  return {std::move(text), rdf::xsd_double};
}

/// xsd:hexBinary holds whole bytes, so other lengths stay a string of bits.
inline Lexical binary_literal(std::string_view bits) {
  if (bits.size() % 8 == 0) return {base::bits_to_hex(bits), rdf::xsd_hex_binary};
  return {std::string(bits), rdf::xsd_string};
}

}  // namespace stepgraph::mapping
