// The point clouds of documents, without their points.

#include <fmt/core.h>

#include "base/boundary.hpp"
#include "base/cancellation.hpp"
#include "base/text.hpp"
#include "io/listing.hpp"
#include "stepgraph/toolbox/listings.hpp"
#include "toolbox/gdt/gdt.hpp"
#include "toolbox/points/point_files.hpp"
#include "toolbox_io/listings/products.hpp"
#include "toolbox_io/listings/values.hpp"

namespace stepgraph::toolbox {
namespace {

struct ListedLayer {
  std::string name;
  std::size_t count = 0;
  Vector least, most;
  std::uint64_t instance = 0;
};

struct ListedCloud {
  std::string component;
  /// Its layers are taken out, so that the points of all clouds are never in memory together.
  PointCloud cloud;
  std::vector<ListedLayer> layers;
};

ListedCloud summary_of(const Component& component, PointCloud cloud) {
  std::vector<ListedLayer> layers;
  for (const PointSet& layer : cloud.layers) {
    const auto [least, most] = detail::extent_of(layer);
    layers.push_back(
        {.name = layer.name, .count = layer.points.size(), .least = least, .most = most, .instance = layer.instance});
  }
  cloud.layers.clear();
  return {component.path(), std::move(cloud), std::move(layers)};
}

std::vector<ListedCloud> clouds_in(const std::vector<Document>& documents) {
  std::vector<ListedCloud> all;
  for (const Document& document : documents) {
    for (const Component& component : listing::products_of(document)) {
      base::stop_if_cancelled();
      for (PointCloud& cloud : document.point_clouds().clouds(component))
        all.push_back(summary_of(component, std::move(cloud)));
    }
  }
  return all;
}

void write_clouds_text(const std::vector<ListedCloud>& all, base::Output& output) {
  if (all.empty()) output.write("no point clouds\n");
  for (const auto& [component, cloud, layers] : all) {
    std::string heading = fmt::format("{}: {}, in {}", component, cloud.name, cloud.unit);
    if (cloud.uncertainty) heading += fmt::format(", ±{} mm", detail::number_text(*cloud.uncertainty));
    heading += fmt::format(", at ({})", listing::point_text(cloud.placement.origin()));
    std::vector<io::Row> rows;
    for (const ListedLayer& layer : layers) {
      const std::string extent =
          fmt::format("from ({}) to ({})", listing::point_text(layer.least), listing::point_text(layer.most));
      rows.push_back({layer.name, base::counted(layer.count, "point"), extent});
    }
    output.write(base::printable(heading) + "\n" + io::aligned(rows));
  }
}

void write_layer(const ListedLayer& layer, json::Writer& json) {
  json.object([&] {
    json.member("name", layer.name);
    json.member("count", layer.count);
    json.member("least", listing::coordinates_of(layer.least));
    json.member("most", listing::coordinates_of(layer.most));
    json.member("instance", layer.instance);
  });
}

void write_cloud(const ListedCloud& listed, json::Writer& json) {
  json.object([&] {
    json.member("component", listed.component);
    json.member("name", listed.cloud.name);
    json.member("unit", listed.cloud.unit);
    json.member("uncertainty", listed.cloud.uncertainty);
    json.member("placement", listed.cloud.placement.matrix);
    json.key("layers").array(listed.layers, [&](const ListedLayer& layer) { write_layer(layer, json); });
    json.member("instance", listed.cloud.instance);
  });
}

void write_clouds_json(const std::vector<ListedCloud>& all, json::Writer& json) {
  json.object([&] {
    json.key("clouds").array(
        all, [&](const ListedCloud& listed) { write_cloud(listed, json); }, json::Lines::one_each);
  });
}

void write_clouds_csv(const std::vector<ListedCloud>& all, io::CsvWriter& csv) {
  csv.row({"component", "cloud", "layer", "points", "unit", "uncertainty"});
  for (const auto& [component, cloud, layers] : all) {
    for (const ListedLayer& layer : layers)
      csv.row({component, cloud.name, layer.name, layer.count, cloud.unit, cloud.uncertainty});
  }
}

}  // namespace

void write_clouds(const std::vector<Document>& documents, const Destination& destination,
                  std::optional<ListFormat> format) {
  base::guarded([&] {
    const std::vector<ListedCloud> all = clouds_in(documents);
    io::write_listing(destination, format,
                      {.text = [&](base::Output& output) { write_clouds_text(all, output); },
                       .json = [&](json::Writer& json) { write_clouds_json(all, json); },
                       .csv = [&](io::CsvWriter& csv) { write_clouds_csv(all, csv); }});
  });
}

}  // namespace stepgraph::toolbox
