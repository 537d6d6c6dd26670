// The results of a query for people: short names, plain text and plain numbers, in columns.

#include <fmt/format.h>
#include <unicode/uchar.h>

#include <algorithm>

#include "base/numbers.hpp"
#include "base/text.hpp"
#include "rdf/syntax.hpp"
#include "sparql/result_writers.hpp"

namespace stepgraph::sparql {
namespace {

std::size_t terminal_width(UChar32 character) {
  constexpr UChar32 first_combining_mark = 0x300;
  if (character < first_combining_mark) return 1;
  const int east_asian_width = u_getIntPropertyValue(character, UCHAR_EAST_ASIAN_WIDTH);
  if (east_asian_width == U_EA_WIDE || east_asian_width == U_EA_FULLWIDTH) return 2;
  if (u_charType(character) == U_NON_SPACING_MARK) return 0;
  return 1;
}

std::size_t terminal_width(std::string_view text) {
  std::size_t width = 0;
  for (std::size_t at = 0; at < text.size();) width += terminal_width(static_cast<UChar32>(base::next_utf8(text, at)));
  return width;
}

std::string text_for_people(const rdf::Term& term, const rdf::Syntax& turtle) {
  if (term.kind == rdf::Term::Kind::none) return "";
  if (!term.is_literal()) return turtle.text_of(term);
  if (term.datatype == rdf::xsd_double) {
    if (const std::optional<double> number = base::parse_double(term.value)) return fmt::format("{}", *number);
  }
  if (!term.language.empty()) return fmt::format("{}@{}", term.value, term.language);
  return std::string(term.value);
}

/// The first rows are held back to set the widths of the columns, and the rest are written as they come.
class ColumnLayout {
 public:
  using Cells = std::vector<std::string>;

  ColumnLayout(Cells headings, base::Buffer& text) : headings_(std::move(headings)), text_(text) {}

  void add(Cells cells) {
    if (is_settled_) {
      append_line(cells);
      return;
    }
    held_.push_back(std::move(cells));
    if (held_.size() == most_held) settle();
  }

  /// Fixes the widths, and writes what was held back.
  void settle() {
    if (is_settled_) return;
    is_settled_ = true;
    Cells rules;
    for (std::size_t column = 0; column < headings_.size(); ++column) {
      std::size_t width = terminal_width(headings_[column]);
      for (const Cells& cells : held_) width = std::max(width, terminal_width(cells[column]));
      widths_.push_back(std::min(width, widest));
      rules.emplace_back(widths_.back(), '-');
    }
    append_line(headings_);
    append_line(rules);
    for (const Cells& cells : held_) append_line(cells);
    held_.clear();
  }

 private:
  static constexpr std::size_t most_held = 1000;
  static constexpr std::size_t widest = 80;
  static constexpr std::size_t gap = 2;

  void append_line(const Cells& cells) {
    std::string line;
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const std::size_t filled = std::min(widths_[column], terminal_width(cells[column]));
      line += cells[column];
      line.append(widths_[column] - filled + gap, ' ');
    }
    line.erase(line.find_last_not_of(' ') + 1);
    text_.append(line);
    text_.append('\n');
  }

  Cells headings_;
  base::Buffer& text_;
  std::vector<Cells> held_;
  std::vector<std::size_t> widths_;
  bool is_settled_ = false;
};

}  // namespace

void write_result_table(Execution& execution, const Query& query, base::Output& output) {
  const std::unique_ptr<rdf::Syntax> turtle = rdf::turtle_syntax(query.prefixes, false);
  const std::vector<std::string_view> variables = execution.columns();
  base::Buffer text;
  ColumnLayout layout(ColumnLayout::Cells(variables.begin(), variables.end()), text);
  stream_rows(execution, text, output, [&](ResultRow row) {
    ColumnLayout::Cells cells;
    for (const rdf::Term& term : row) cells.push_back(base::printable(text_for_people(term, *turtle)));
    layout.add(std::move(cells));
  });
  layout.settle();
  output.write(text.view());
}

}  // namespace stepgraph::sparql
