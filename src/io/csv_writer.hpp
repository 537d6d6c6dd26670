#pragma once

#include <concepts>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/output.hpp"

namespace stepgraph::io {

/// A text or a number in a row of CSV. A spreadsheet shows a text as it is, and never runs it as a formula.
class CsvCell {
 public:
  // NOLINTBEGIN(google-explicit-constructor): a row is written as the list of its values
  CsvCell(std::string text);
  CsvCell(std::string_view text) : CsvCell(std::string(text)) {}
  CsvCell(const char* text) : CsvCell(std::string(text)) {}
  /// It has nine digits.
  CsvCell(double number);
  /// What is unknown is an empty cell.
  CsvCell(const std::optional<double>& number);
  template <std::integral Integer>
  CsvCell(Integer number) : written_(std::to_string(number)) {}
  // NOLINTEND(google-explicit-constructor)

  /// Keeps the digits and the sign of a text that is a number. Any other text is taken as text.
  static CsvCell number_or_text(std::string text);

  const std::string& written() const { return written_; }

 private:
  CsvCell() = default;

  std::string written_;
};

/// Writes rows by RFC 4180, and owns their commas and quotes.
///
///     csv.row({"name", "quantity"});
///     csv.row({part.name, part.quantity});
class CsvWriter {
 public:
  using Row = std::vector<CsvCell>;

  explicit CsvWriter(base::Output& output) : output_(output) {}

  void row(const Row& cells);
  /// These write a row cell by cell.
  CsvWriter& cell(const CsvCell& next);
  void end_row();

 private:
  base::Output& output_;
  std::string line_;
  bool has_cells_ = false;
};

}  // namespace stepgraph::io
