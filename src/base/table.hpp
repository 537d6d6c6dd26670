#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/cancellation.hpp"
#include "base/log.hpp"

namespace stepgraph::base {

/// Rows of text under headings, with the places that messages need.
class Table {
 public:
  struct Row {
    std::uint32_t line = 0;
    /// Trimmed, and one for each heading.
    std::vector<std::string> cells;
  };
  struct Number {
    double value = 0;
    /// What follows the digits, or else what the heading has in brackets.
    std::string unit;
  };
  /// A column's name, and then others that it may go by.
  using Column = std::vector<std::string_view>;

  /// `likely_mark` is the decimal mark that goes with the file's separator, or zero.
  Table(std::string file, const std::vector<std::string>& as_written, std::vector<Row> all, char likely_mark);

  /// In lower case, with `_` for spaces and hyphens, and without a unit.
  std::vector<std::string> headings;
  /// Without the empty ones.
  std::vector<Row> rows;

  static std::string heading_of(std::string_view cell);

  /// Gives columns their own names, and warns of others that hold anything. Throws if one stands twice.
  void expect(const std::vector<Column>& columns, Log& log);
  std::optional<std::size_t> column(std::string_view name) const;
  /// Throws if one is missing.
  void require(const std::vector<std::string_view>& names) const;

  /// Empty if there is no such column.
  const std::string& text(const Row& row, std::string_view name) const;
  /// Nothing for an empty cell. It may have a decimal comma and grouped digits. Throws for what is no number.
  std::optional<Number> number(const Row& row, std::size_t column) const;
  std::optional<Number> number(const Row& row, std::string_view name) const;

  Location place_of(const Row& row) const { return {file_, row.line, 1}; }
  [[noreturn]] void fail(const Row& row, const std::string& message) const;
  /// Calls `use` for each row, and gives what it throws the row's place.
  template <class Use>
  void for_each(const Use& use) const {
    for (const Row& row : rows) {
      stop_if_cancelled();
      try {
        use(row);
      } catch (const Error& error) {
        if (error.kind() == Error::Kind::cancelled) throw;
        // What would be a caller's bad argument is here a fault of the table.
        const Error::Kind kind = error.kind() == Error::Kind::argument ? Error::Kind::input : error.kind();
        throw Error(kind, place_of(row), error.diagnostic().message);
      }
    }
  }

 private:
  char decimal_mark() const;

  std::string file_;
  std::vector<std::string> units_;
  char likely_mark_;
  mutable std::optional<char> decimal_mark_;
};

}  // namespace stepgraph::base
