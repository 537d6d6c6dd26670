// Writes a cloud as XYZ, CSV or binary PLY.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/cancellation.hpp"
#include "base/csv.hpp"
#include "base/text.hpp"
#include "toolbox/core/units.hpp"
#include "toolbox/points/cloud_builder.hpp"
#include "toolbox/points/point_files.hpp"

namespace stepgraph::toolbox::detail {
namespace {

using Fields = std::vector<CloudBuilder::Field>;

/// Tells whether each point of the cloud has a value in that member of its layer, and warns if only some have.
template <class Value>
bool all_points_have(const PointCloud& cloud, std::vector<Value> PointSet::*member, std::string_view name,
                     base::Log& log) {
  std::size_t complete_layers = 0;
  bool has_any = false;
  for (const PointSet& layer : cloud.layers) {
    const std::vector<Value>& values = layer.*member;
    if (values.size() == layer.points.size()) {
      ++complete_layers;
      has_any = has_any || !values.empty();
    } else if (!values.empty()) {
      log.warning({}, name, "the layer '{}' has {} but {} {}, so those are left out", base::excerpt(layer.name),
                  base::counted(layer.points.size(), "point"), values.size(), name);
      return false;
    }
  }
  if (!has_any) return false;
  if (complete_layers == cloud.layers.size()) return true;
  log.warning({}, name, "only some layers have {}, so they are left out; export those layers alone", name);
  return false;
}

// The fields are in the order that XYZ has them.
Fields fields_to_write(const PointCloud& cloud, base::Log& log) {
  using enum CloudBuilder::Field;
  Fields fields{x, y, z};
  if (all_points_have(cloud, &PointSet::intensities, "intensities", log)) fields.push_back(intensity);
  if (all_points_have(cloud, &PointSet::colours, "colours", log)) fields.insert(fields.end(), {red, green, blue});
  if (all_points_have(cloud, &PointSet::normals, "normals", log)) fields.insert(fields.end(), {nx, ny, nz});
  return fields;
}

bool is_colour(CloudBuilder::Field field) { return field >= CloudBuilder::red && field <= CloudBuilder::blue; }

std::string field_name(CloudBuilder::Field field) { return std::string(CloudBuilder::names()[field].front()); }

double field_value(const PointSet& layer, std::size_t point, CloudBuilder::Field field) {
  using enum CloudBuilder::Field;
  switch (field) {
    case x: return layer.points[point].x;
    case y: return layer.points[point].y;
    case z: return layer.points[point].z;
    case nx: return layer.normals[point].x;
    case ny: return layer.normals[point].y;
    case nz: return layer.normals[point].z;
    case red: return std::round(255 * layer.colours[point].red);
    case green: return std::round(255 * layer.colours[point].green);
    case blue: return std::round(255 * layer.colours[point].blue);
    default: return layer.intensities[point];
  }
}

// No reader would take such a number back.
double finite_field_value(const PointSet& layer, std::size_t point, CloudBuilder::Field field) {
  const double value = field_value(layer, point, field);
  if (!std::isfinite(value)) throw Error(fmt::format("the layer '{}' has a number that is not finite", layer.name));
  return value;
}

void write_lines(const PointSet& layer, const Fields& fields, char separator, std::string_view line_end,
                 base::BufferedOutput& out) {
  fmt::memory_buffer line;
  for (std::size_t point = 0; point < layer.points.size(); ++point) {
    base::stop_if_cancelled();
    line.clear();
    for (const CloudBuilder::Field field : fields) {
      if (field != CloudBuilder::x) line.push_back(separator);
      fmt::format_to(fmt::appender(line), "{}", finite_field_value(layer, point, field));
    }
    out.write({line.data(), line.size()});
    out.write(line_end);
  }
}

void write_xyz(const PointCloud& cloud, const Fields& fields, base::BufferedOutput& out) {
  if (cloud.unit != "mm") out.write(fmt::format("# unit {}\n", cloud.unit));
  for (const PointSet& layer : cloud.layers) {
    if (cloud.layers.size() > 1) out.write(fmt::format("# layer {}\n", base::printable(layer.name)));
    write_lines(layer, fields, ' ', "\n", out);
  }
}

void write_point_table(const PointCloud& cloud, const Fields& fields, base::BufferedOutput& out) {
  const bool has_layers = cloud.layers.size() > 1;
  std::vector<std::string> headings;
  for (const CloudBuilder::Field field : fields) {
    const bool needs_unit = field <= CloudBuilder::z && cloud.unit != "mm";
    headings.push_back(needs_unit ? fmt::format("{} [{}]", field_name(field), cloud.unit) : field_name(field));
  }
  if (has_layers) headings.emplace_back("layer");
  out.write(base::csv_row(headings));
  for (const PointSet& layer : cloud.layers) {
    const std::string layer_cell = has_layers ? "," + base::csv_cell(layer.name) : "";
    write_lines(layer, fields, ',', layer_cell + "\r\n", out);
  }
}

std::string ply_header_for(const PointCloud& cloud, const Fields& fields) {
  std::string text = fmt::format("ply\nformat binary_little_endian 1.0\ncomment unit {}\n", cloud.unit);
  std::size_t point_count = 0;
  for (const PointSet& layer : cloud.layers) {
    text += fmt::format("comment layer {}\n", base::printable(layer.name.empty() ? "unnamed" : layer.name));
    point_count += layer.points.size();
  }
  text += fmt::format("element vertex {}\n", point_count);
  for (const CloudBuilder::Field field : fields)
    text += fmt::format("property {} {}\n", is_colour(field) ? "uchar" : "double", field_name(field));
  if (cloud.layers.size() > 1) text += "property uint layer\n";
  return text + "end_header\n";
}

template <class Number>
void write_binary(Number number, base::BufferedOutput& out) {
  out.write({reinterpret_cast<const char*>(&number), sizeof number});
}

void write_ply_vertex(const PointSet& layer, std::size_t point, const Fields& fields, base::BufferedOutput& out) {
  for (const CloudBuilder::Field field : fields) {
    const double value = finite_field_value(layer, point, field);
    if (!is_colour(field))
      write_binary(value, out);
    else if (value >= 0 && value <= 255)
      write_binary(static_cast<std::uint8_t>(value), out);
    else
      throw Error(fmt::format("the layer '{}' has a colour outside 0 to 1", layer.name));
  }
}

void write_ply(const PointCloud& cloud, const Fields& fields, base::BufferedOutput& out) {
  out.write(ply_header_for(cloud, fields));
  for (std::size_t layer = 0; layer < cloud.layers.size(); ++layer) {
    for (std::size_t point = 0; point < cloud.layers[layer].points.size(); ++point) {
      base::stop_if_cancelled();
      write_ply_vertex(cloud.layers[layer], point, fields, out);
      if (cloud.layers.size() > 1) write_binary(static_cast<std::uint32_t>(layer), out);
    }
  }
}

}  // namespace

void write_point_file(const PointCloud& cloud, PointFormat format, base::Output& output, base::Log& log) {
  // This throws for a unit that is no length, which a reader would take for millimetres.
  length_factor(cloud.unit);
  const Fields fields = fields_to_write(cloud, log);
  base::BufferedOutput out(output);
  switch (format) {
    case PointFormat::xyz: write_xyz(cloud, fields, out); break;
    case PointFormat::csv: write_point_table(cloud, fields, out); break;
    case PointFormat::ply: write_ply(cloud, fields, out); break;
  }
  out.flush();
}

}  // namespace stepgraph::toolbox::detail
