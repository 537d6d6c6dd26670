#pragma once

#include <toml++/toml.h>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace stepgraph::io {

/// A small file that users type, and its faults with their places.
struct TomlFile {
  TomlFile(std::string_view bytes, std::string file_name, Diagnostics& diagnostics) : name(std::move(file_name)) {
    if (!base::wide_encoding(bytes) && !base::is_utf8(bytes))
      diagnostics.add({Severity::warning, {name}, "the encoding is guessed, as this is not UTF-8; save it as that"});
    try {
      // Its own warning names --encoding, which is for the data.
      base::Log of_decoding;
      table = toml::parse(base::decoded_text(bytes, "", of_decoding));
    } catch (const toml::parse_error& error) {
      throw fault(error.source(), std::string(error.description()));
    }
  }
  Error fault(const toml::source_region& at, const std::string& message) const {
    return {{name, at.begin.line, at.begin.column}, message};
  }

  std::string name;
  toml::table table;
};

}  // namespace stepgraph::io
