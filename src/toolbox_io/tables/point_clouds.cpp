#include "loading/input.hpp"
#include "loading/side_files.hpp"
#include "toolbox_io/listings/listing.hpp"
#include "base/encoding.hpp"
#include "toolbox/points/point_files.hpp"

namespace stepgraph::toolbox {

using namespace listing;

PointCloud read_points(const Input& input, const std::string& unit, const Options& options, Diagnostics& diagnostics) {
  PointCloud cloud;
  loading::with_log(input, options, diagnostics, [&](std::string_view bytes, base::Log& log) {
    cloud = detail::read_point_file(bytes, options.encoding, log);
    if (!unit.empty() && !cloud.unit.empty() && detail::length_factor(unit) != detail::length_factor(cloud.unit))
      throw Error(log.locate({}), fmt::format("the file says that it is in {}, not in {}", cloud.unit, unit));
  });
  if (cloud.unit.empty()) cloud.unit = unit.empty() ? "mm" : unit;
  std::filesystem::path path = loading::path_of(input);
  if (path.extension() == ".gz") path = path.stem();
  cloud.name = path == "-" ? "points" : base::as_utf8(path.stem().string());
  for (PointSet& layer : cloud.layers) {
    if (layer.name.empty()) layer.name = cloud.name;
  }
  return cloud;
}

void write_points(const PointCloud& cloud, const Destination& destination, Diagnostics& diagnostics,
                  std::optional<PointFormat> format) {
  base::Log log(base::display_name(io::path_of(destination)));
  io::Target target(destination);
  detail::write_point_file(cloud,
                           io::choose<PointFormat>(destination, format, {{FileFormat::xyz, PointFormat::xyz}, {FileFormat::csv, PointFormat::csv}, {FileFormat::ply, PointFormat::ply}}),
                           target.output(), log);
  target.commit();
  log.flush(diagnostics, false);
}

void write_clouds(const std::vector<Document>& documents, const Destination& destination,
                  std::optional<ListFormat> format) {
  Texts objects;
  std::string text;
  std::string csv = row({"component", "cloud", "layer", "points", "unit", "uncertainty"});
  for (const Document& document : documents) {
    for (const Component& component : products_of(document)) {
      for (const PointCloud& cloud : document.point_clouds().clouds(component)) {
        Texts layers;
        std::vector<Texts> rows;
        for (const PointSet& layer : cloud.layers) {
          const auto [least, most] = detail::extent_of(layer);
          layers.push_back(object({{"name", json(layer.name)},
                                   {"count", json(layer.points.size())},
                                   {"least", json(least)},
                                   {"most", json(most)},
                                   {"instance", json(layer.instance)}}));
          rows.push_back({layer.name, base::counted(layer.points.size(), "point"),
                          fmt::format("from ({}) to ({})", point_text(least), point_text(most))});
          csv += row({cell(component.path()), cell(cloud.name), cell(layer.name), json(layer.points.size()), cloud.unit,
                      cell(cloud.uncertainty)});
        }
        objects.push_back(object({{"component", json(component.path())},
                                  {"name", json(cloud.name)},
                                  {"unit", json(cloud.unit)},
                                  {"uncertainty", json(cloud.uncertainty)},
                                  {"placement", json(cloud.placement)},
                                  {"layers", "[" + base::join(layers, ",") + "]"},
                                  {"instance", json(cloud.instance)}}));
        text += printable(fmt::format("{}: {}, in {}{}, at ({})", component.path(), cloud.name, cloud.unit,
                                      cloud.uncertainty ? ", ±" + number_text(*cloud.uncertainty) + " mm" : "",
                                      point_text(cloud.placement.origin()))) +
                "\n" + aligned(rows);
      }
    }
  }
  format = format_for(destination, format);
  write_text(destination, format == ListFormat::json  ? object({{"clouds", json_lines(objects)}}) + "\n"
                          : format == ListFormat::csv ? csv
                          : text.empty()              ? "no point clouds\n"
                                                      : text);
}

}  // namespace stepgraph::toolbox
