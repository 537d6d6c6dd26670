#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/csv.hpp"
#include "base/text.hpp"
#include "toolbox/points/point_files.hpp"

namespace stepgraph::toolbox::detail {
namespace {

// In the order that XYZ has them.
std::vector<CloudBuilder::Field> fields_of(const PointCloud& cloud, base::Log& log) {
  using enum CloudBuilder::Field;
  std::vector<CloudBuilder::Field> chosen{x, y, z};
  const auto add = [&](auto member, std::string_view name, std::initializer_list<CloudBuilder::Field> more) {
    const auto count = std::ranges::count_if(
        cloud.layers, [&](const PointSet& layer) { return (layer.*member).size() == layer.points.size(); });
    if (count == std::ssize(cloud.layers))
      chosen.insert(chosen.end(), more);
    else if (count > 0)
      log.warning({}, name, "only some layers have {}, so they are left out; export those layers alone", name);
  };
  add(&PointSet::intensities, "intensities", {intensity});
  add(&PointSet::colours, "colours", {red, green, blue});
  add(&PointSet::normals, "normals", {nx, ny, nz});
  return chosen;
}

bool is_colour(CloudBuilder::Field field) { return field >= CloudBuilder::red && field <= CloudBuilder::blue; }

double field_of(const PointSet& layer, std::size_t i, CloudBuilder::Field field) {
  if (field == CloudBuilder::intensity) return layer.intensities[i];
  if (is_colour(field))
    return std::round(255 * std::array{layer.colours[i].red, layer.colours[i].green, layer.colours[i].blue}[field % 3]);
  const Vector& one = (field <= CloudBuilder::z ? layer.points : layer.normals)[i];
  return std::array{one.x, one.y, one.z}[field % 3];
}

std::string ply_header(const PointCloud& cloud, const std::vector<CloudBuilder::Field>& fields) {
  std::string text = fmt::format("ply\nformat binary_little_endian 1.0\ncomment unit {}\n", cloud.unit);
  std::size_t count = 0;
  for (const PointSet& layer : cloud.layers) {
    text += fmt::format("comment layer {}\n", base::printable(layer.name.empty() ? "unnamed" : layer.name));
    count += layer.points.size();
  }
  text += fmt::format("element vertex {}\n", count);
  for (const auto field : fields)
    text +=
        fmt::format("property {} {}\n", is_colour(field) ? "uchar" : "double", CloudBuilder::names()[field].front());
  return text + (cloud.layers.size() > 1 ? "property uint layer\n" : "") + "end_header\n";
}

}  // namespace

void write_point_file(const PointCloud& cloud, PointFormat format, base::Output& output, base::Log& log) {
  const std::vector<CloudBuilder::Field> fields = fields_of(cloud, log);
  const bool has_layers = cloud.layers.size() > 1;
  const bool is_csv = format == PointFormat::csv;
  base::BufferedOutput out(output);
  if (format == PointFormat::ply) out.write(ply_header(cloud, fields));
  if (format == PointFormat::xyz && cloud.unit != "mm") out.write(fmt::format("# unit {}\n", cloud.unit));
  if (is_csv) {
    std::vector<std::string> headings;
    for (const auto field : fields)
      headings.push_back(std::string(CloudBuilder::names()[field].front()) +
                         (field <= CloudBuilder::z && cloud.unit != "mm" ? " [" + cloud.unit + "]" : ""));
    if (has_layers) headings.emplace_back("layer");
    out.write(base::csv_row(headings));
  }
  const auto write_bytes = [&](const auto& value) { out.write({reinterpret_cast<const char*>(&value), sizeof value}); };
  for (const PointSet& layer : cloud.layers) {
    if (format == PointFormat::xyz && has_layers) out.write(fmt::format("# layer {}\n", base::printable(layer.name)));
    const std::string ending = !is_csv ? "\n" : (has_layers ? "," + base::csv_cell(layer.name) : "") + "\r\n";
    for (std::size_t i = 0; i < layer.points.size(); ++i) {
      for (const auto field : fields) {
        const double value = field_of(layer, i, field);
        if (format != PointFormat::ply)
          out.write(fmt::format("{}{}", field == CloudBuilder::x ? "" : is_csv ? "," : " ", value));
        else
          is_colour(field) ? write_bytes(static_cast<std::uint8_t>(value)) : write_bytes(value);
      }
      if (format != PointFormat::ply)
        out.write(ending);
      else if (has_layers)
        write_bytes(static_cast<std::uint32_t>(&layer - cloud.layers.data()));
    }
  }
  out.flush();
}

}  // namespace stepgraph::toolbox::detail
