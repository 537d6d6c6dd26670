#pragma once

// The header of the polygon file format (PLY), which says what follows it.

#include <optional>

#include "base/log.hpp"

namespace stepgraph::toolbox::detail {

struct PlyType {
  enum class Kind : std::uint8_t { signed_integer, unsigned_integer, real };
  Kind kind = Kind::unsigned_integer;
  /// A number takes this many bytes in a binary file.
  std::size_t size = 0;
};

struct PlyProperty {
  /// This is in lower case.
  std::string name;
  PlyType type;
  /// A list starts with its length, which has this type.
  std::optional<PlyType> length_type;
};

struct PlyElement {
  std::string name;
  std::uint64_t count = 0;
  std::vector<PlyProperty> properties;
};

struct PlyHeader {
  enum class Format : std::uint8_t { ascii, little_endian, big_endian };
  Format format = Format::ascii;
  std::vector<std::string> comments;
  std::vector<PlyElement> elements;
  /// The last line of the header starts at this offset, and the data at the next.
  std::size_t last_line_start = 0;
  std::size_t data_start = 0;
};

/// Throws a located Error at a line that it does not understand.
PlyHeader read_ply_header(std::string_view bytes, const base::Log& log);

}  // namespace stepgraph::toolbox::detail
