// Tells the format of a file of points by its content, and reads those that are tables.

#include <algorithm>

#include "base/csv.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "toolbox/core/units.hpp"
#include "toolbox/points/cloud_builder.hpp"
#include "toolbox/points/point_files.hpp"

namespace stepgraph::toolbox::detail {
namespace {

bool is_heading_x(std::string_view cell) { return base::Table::heading_of(base::replace_all(cell, "\"", "")) == "x"; }

// The headings may follow some lines of title.
bool has_headings(std::string_view text) {
  constexpr std::size_t longest_title = 4096;
  const std::string start = base::replace_all(text.substr(0, longest_title), "\r", "\n");
  for (const std::string_view line : base::split(start, '\n')) {
    for (const char separator : {',', ';', '\t', '|'}) {
      const std::vector<std::string_view> cells = base::split(line, separator);
      if (cells.size() >= 3 && std::ranges::any_of(cells, is_heading_x)) return true;
    }
  }
  return false;
}

PointCloud read_any_format(std::string_view bytes, const std::string& encoding, base::Log& log) {
  // PLY may be binary, so it is looked for before the bytes are taken for text.
  const std::string_view unmarked = base::without_byte_order_mark(bytes);
  if (unmarked.starts_with("ply")) return read_ply(unmarked, log);
  const std::string text = base::decoded_text(bytes, encoding, log);
  if (text.starts_with("ply")) return read_ply(text, log);
  if (has_headings(text)) return read_point_table(text, log);
  return read_xyz(text, log);
}

// The first unit that a table states becomes the cloud's.
double in_unit_of_cloud(double length, const std::string& unit, PointCloud& cloud) {
  if (unit.empty() || unit == cloud.unit) return length;
  if (cloud.unit.empty()) cloud.unit = unit;
  return length * (length_factor(unit) / length_factor(cloud.unit));
}

}  // namespace

PointCloud read_point_table(std::string_view text, base::Log& log) {
  base::Table table = base::read_csv(text, "", {"x"}, log);
  std::vector<base::Table::Column> columns = CloudBuilder::names();
  columns.insert(columns.end(), {{"layer", "set", "group"}, {"unit"}});
  table.expect(columns, log);
  table.require({"x", "y", "z"});

  CloudBuilder builder;
  std::vector<std::pair<std::size_t, std::size_t>> fields_and_columns;
  for (std::size_t field = 0; field < CloudBuilder::field_count; ++field) {
    const std::optional<std::size_t> column = table.column(columns[field].front());
    builder.has[field] = column.has_value();
    if (column) fields_and_columns.emplace_back(field, *column);
  }
  const std::optional<std::size_t> layer_column = table.column("layer");
  const std::optional<std::size_t> unit_column = table.column("unit");
  table.for_each([&](const base::Table::Row& row) {
    if (layer_column) builder.start_layer(row.cells[*layer_column]);
    for (const auto& [field, column] : fields_and_columns) {
      const std::optional<base::Table::Number> number = table.number(row, column);
      if (!number) throw Error(Error::Kind::input, fmt::format("{} is missing", columns[field].front()));
      const std::string& unit = number->unit.empty() && unit_column ? row.cells[*unit_column] : number->unit;
      const bool is_a_length = field <= CloudBuilder::z;
      builder.row[field] = is_a_length ? in_unit_of_cloud(number->value, unit, builder.cloud) : number->value;
    }
    builder.add_row();
  });
  return builder.finish();
}

PointCloud read_point_file(std::string_view bytes, const std::string& encoding, base::Log& log) {
  PointCloud cloud = read_any_format(bytes, encoding, log);
  if (cloud.layers.empty()) throw Error(log.locate({}), "this holds no points as XYZ, CSV or PLY");
  return cloud;
}

}  // namespace stepgraph::toolbox::detail
