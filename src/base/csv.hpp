#pragma once

#include <string>
#include <vector>

#include "base/log.hpp"

namespace stepgraph::base {

/// A table as spreadsheets save it: with commas, semicolons or tabs, in any encoding, perhaps under a title.
class Csv {
 public:
  struct Row {
    std::uint32_t line = 0;
    /// Trimmed, and one for each heading.
    std::vector<std::string> cells;
  };

  /// The headings are the first row with one of `keys` and another cell. `encoding` is empty to detect it.
  /// Throws a located Error if there is no such row, or if a later one is malformed.
  Csv(std::string_view bytes, const std::string& encoding, const std::vector<std::string_view>& keys, Log& log);

  /// In lower case, with `_` for spaces and hyphens.
  std::vector<std::string> headings;
  /// Without the empty ones.
  std::vector<Row> rows;
};

}  // namespace stepgraph::base
