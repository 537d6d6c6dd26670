#include "base/csv.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace stepgraph::base {
namespace {

void clean(std::string& cell) {
  if (!is_ascii(cell)) cell = replace_all(cell, "\u00A0", " ");
  std::string_view text = trim(cell);
  if (text.starts_with('\'') && starts_a_formula(text.substr(1))) text.remove_prefix(1);
  if (text.size() != cell.size()) cell = std::string(text);
}

// A chat or a wiki puts a fence around a table.
bool is_filler(const Table::Row& row) {
  return std::ranges::all_of(row.cells, &std::string::empty) ||
         (row.cells.size() == 1 && row.cells.front().starts_with("```"));
}

// `open_quote` gets the line of a quote that is never closed.
std::vector<Table::Row> rows_of(std::string_view text, char separator, std::uint32_t& open_quote) {
  std::vector<Table::Row> rows{{1}};
  std::string cell;
  std::uint32_t line = 1;
  open_quote = 0;
  const auto is_plain = [&](char c) { return c != separator && c != '"' && c != '\n' && c != '\r'; };
  for (std::size_t i = 0; i <= text.size(); ++i) {
    const std::size_t start = i;
    while (i < text.size() && is_plain(text[i])) ++i;
    cell.append(text, start, i - start);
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
    } else if (open_quote != 0 || c == '"') {
      cell += c;
    } else {
      clean(rows.back().cells.emplace_back(std::move(cell)));
      cell = {};
      if (!ends_line) continue;
      const std::size_t width = rows.back().cells.size();
      rows.emplace_back(Table::Row{line}).cells.reserve(width);
    }
  }
  std::erase_if(rows, is_filler);
  return rows;
}

}  // namespace

Table read_csv(std::string_view bytes, const std::string& encoding, const std::vector<std::string_view>& keys,
               Log& log) {
  const std::string text = decoded_text(bytes, encoding, log);
  for (const char separator : {',', ';', '\t', '|'}) {
    std::uint32_t open_quote = 0;
    const auto has_headings = [&](const Table::Row& row) {
      return std::ranges::count_if(row.cells, [](const std::string& cell) { return !cell.empty(); }) > 1 &&
             std::ranges::any_of(row.cells, [&](const std::string& cell) {
               return keys.empty() || std::ranges::count(keys, Table::heading_of(cell)) > 0;
             });
    };
    constexpr std::size_t longest_title = std::size_t{1} << 16;
    if (std::ranges::none_of(rows_of(std::string_view(text).substr(0, longest_title), separator, open_quote),
                             has_headings))
      continue;
    std::vector<Table::Row> rows = rows_of(text, separator, open_quote);
    if (open_quote != 0) throw Error(log.locate({open_quote, 1}), "a quote is never closed");
    const auto first = std::ranges::find_if(rows, has_headings);
    if (first == rows.end()) continue;
    const std::vector<std::string> headings = first->cells;
    rows.erase(rows.begin(), first + 1);
    std::erase_if(rows, [&](const Table::Row& row) { return row.cells == headings; });
    return {log.file(), headings, std::move(rows), separator == ',' ? '.' : separator == ';' ? ',' : '\0'};
  }
  if (text.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0"))
    throw Error(log.locate({}), "this is a workbook; save its sheet as CSV");
  if (keys.empty()) throw Error(log.locate({}), "no row has two headings or more");
  throw Error(log.locate({}), fmt::format("no row has the heading '{}' and another", keys.front()));
}

bool starts_a_formula(std::string_view text) { return text.substr(0, 1).find_first_of("=+-@\t\r") == 0; }

std::string csv_cell(std::string text) {
  if (starts_a_formula(text)) text.insert(0, "'");
  const auto needs_quotes = [](char c) { return c == ',' || c == ';' || c == '"' || c == '\r' || c == '\n'; };
  if (std::ranges::none_of(text, needs_quotes)) return text;
  return "\"" + replace_all(text, "\"", "\"\"") + "\"";
}

std::string csv_row(const std::vector<std::string>& cells) { return join(cells, ",") + "\r\n"; }

}  // namespace stepgraph::base
