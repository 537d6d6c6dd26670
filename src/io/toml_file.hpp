#pragma once

#include <toml++/toml.h>

#include "base/encoding.hpp"

namespace stepgraph::io {

/// A small file that users type, and its faults with their places.
struct TomlFile {
  TomlFile(std::string_view bytes, std::string file_name) : name(std::move(file_name)) {
    try {
      base::Log quiet;
      table = toml::parse(base::decoded_text(bytes, "", quiet));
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
