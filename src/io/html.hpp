#pragma once

// What the pages that commands write have in common.

#include <fmt/core.h>

#include "base/text.hpp"
#include "stepgraph/version.hpp"

namespace stepgraph::io {

/// Returns a text that a browser shows as it is, in an element or an attribute.
inline std::string html_text(std::string_view text) {
  std::vector<std::string> lines;
  for (const std::string_view line : base::split(text, '\n')) lines.push_back(base::printable(line));
  std::string safe = base::join(lines, "\n");
  for (const auto& [plain, entity] : {std::pair("&", "&amp;"), {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}})
    safe = base::replace_all(safe, plain, entity);
  return safe;
}

/// Returns a page up to its first heading, which is its title.
inline std::string html_start(std::string_view title, std::string_view style) {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width\">\n<title>{0}</title>\n<style>\n{1}</style>\n"
      "<h1>{0}</h1>\n",
      html_text(title), style);
}

inline std::string html_end() {
  return fmt::format("<p><small>Made by stepgraph {}.</small></p>\n</html>\n", version());
}

}  // namespace stepgraph::io
