#include "base/csv.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace stepgraph::base {
namespace {

std::string decoded(std::string_view bytes, const std::string& encoding, Log& log) {
  if (const auto wide = wide_encoding(bytes); wide || !encoding.empty())
    return Decoder(wide ? *wide : encoding).decode(bytes).text;
  if (is_utf8(bytes)) return std::string(bytes);
  const std::string_view guess = guess_encoding({&bytes, 1});
  log.warning({}, "", "text is not UTF-8; assumed {} (--encoding names another)", guess);
  return Decoder(guess).decode(bytes).text;
}

std::string cleaned(std::string_view cell) { return std::string(trim(replace_all(cell, "\u00A0", " "))); }

// `open_quote` gets the line of a quote that is never closed.
std::vector<Csv::Row> rows_of(std::string_view text, char separator, std::uint32_t& open_quote) {
  std::vector<Csv::Row> rows{{1}};
  std::string cell;
  std::uint32_t line = 1;
  open_quote = 0;
  for (std::size_t i = 0; i <= text.size(); ++i) {
    const char c = i < text.size() ? text[i] : '\n';
    if (text.substr(i).starts_with("\r\n")) continue;
    const bool ends_line = c == '\n' || c == '\r';
    line += ends_line ? 1 : 0;
    if (c == '"' && open_quote != 0) {
      if (text.substr(i).starts_with("\"\""))
        cell += text[++i];
      else
        open_quote = 0;
    } else if (c == '"' && trim(cell).empty()) {
      open_quote = line;
    } else if (open_quote != 0 || (c != separator && !ends_line)) {
      cell += c;
    } else {
      rows.back().cells.push_back(cleaned(cell));
      cell.clear();
      if (ends_line) rows.push_back({line});
    }
  }
  std::erase_if(rows, [](const Csv::Row& row) { return std::ranges::all_of(row.cells, &std::string::empty); });
  return rows;
}

std::string heading_of(const std::string& cell) { return replace_all(replace_all(lower(cell), " ", "_"), "-", "_"); }

}  // namespace

Csv::Csv(std::string_view bytes, const std::string& encoding, const std::vector<std::string_view>& keys, Log& log) {
  const std::string text = decoded(bytes, encoding, log);
  for (const char separator : {',', ';', '\t', '|'}) {
    std::uint32_t open_quote = 0;
    rows = rows_of(
        without_byte_order_mark(text.ends_with('\x1A') ? std::string_view(text).substr(0, text.size() - 1) : text),
        separator, open_quote);
    const auto first = std::ranges::find_if(rows, [&](const Row& row) {
      return std::ranges::count_if(row.cells, [](const std::string& cell) { return !cell.empty(); }) > 1 &&
             std::ranges::any_of(
                 row.cells, [&](const std::string& cell) { return std::ranges::count(keys, heading_of(cell)) > 0; });
    });
    if (first == rows.end()) continue;
    if (open_quote != 0) throw Error(log.locate({open_quote, 1}), "a quote is never closed");
    std::ranges::transform(first->cells, std::back_inserter(headings), heading_of);
    const std::vector<std::string> as_written = first->cells;
    rows.erase(rows.begin(), first + 1);
    std::erase_if(rows, [&](const Row& row) { return row.cells == as_written; });
    for (Row& row : rows) {
      while (row.cells.size() > headings.size() && row.cells.back().empty()) row.cells.pop_back();
      if (row.cells.size() > headings.size())
        throw Error(log.locate({row.line, 1}),
                    fmt::format("this row has {} cells under {} headings", row.cells.size(), headings.size()));
      row.cells.resize(headings.size());
    }
    return;
  }
  throw Error(log.locate({}), fmt::format("no row has the heading '{}' and another", keys.front()));
}

}  // namespace stepgraph::base
