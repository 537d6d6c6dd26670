#include "io/csv_writer.hpp"

#include <fmt/core.h>

#include "base/cancellation.hpp"
#include "base/csv.hpp"
#include "base/numbers.hpp"

namespace stepgraph::io {

CsvCell::CsvCell(std::string text) : written_(base::csv_cell(std::move(text))) {}

// Adding zero turns -0 into 0.
CsvCell::CsvCell(double number) : written_(fmt::format("{:.9g}", number + 0.0)) {}

CsvCell::CsvCell(const std::optional<double>& number) {
  if (number) *this = CsvCell(*number);
}

CsvCell CsvCell::number_or_text(std::string text) {
  if (!base::parse_double(text)) return text;
  CsvCell cell;
  cell.written_ = std::move(text);
  return cell;
}

CsvWriter& CsvWriter::cell(const CsvCell& next) {
  if (has_cells_) line_ += ',';
  has_cells_ = true;
  line_ += next.written();
  return *this;
}

void CsvWriter::end_row() {
  base::stop_if_cancelled();
  line_ += "\r\n";
  output_.write(line_);
  line_.clear();
  has_cells_ = false;
}

void CsvWriter::row(const Row& cells) {
  for (const CsvCell& next : cells) cell(next);
  end_row();
}

}  // namespace stepgraph::io
