#include "toolbox/points/cloud_builder.hpp"

#include <algorithm>
#include <cmath>

#include "base/cancellation.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "toolbox/core/units.hpp"

namespace stepgraph::toolbox::detail {
namespace {

constexpr double brightest_of_8_bits = 255;
constexpr double brightest_of_16_bits = 65535;

std::optional<std::string_view> remark_after(std::string_view keyword, std::string_view remark) {
  if (!remark.starts_with(keyword)) return std::nullopt;
  return base::trim(remark.substr(keyword.size()));
}

}  // namespace

const std::vector<std::vector<std::string_view>>& CloudBuilder::names() {
  static const std::vector<std::vector<std::string_view>> all{
      {"x"},
      {"y"},
      {"z"},
      {"nx", "normal_x", "i"},
      {"ny", "normal_y", "j"},
      {"nz", "normal_z", "k"},
      {"red", "r", "diffuse_red"},
      {"green", "g", "diffuse_green"},
      {"blue", "b", "diffuse_blue"},
      {"intensity", "scalar_intensity"},
  };
  return all;
}

void CloudBuilder::start_layer(const std::string& name) {
  if (!cloud.layers.empty() && cloud.layers[current_layer_].name == name) return;
  const auto [entry, is_new] = layer_indices_.try_emplace(name, cloud.layers.size());
  if (is_new) cloud.layers.push_back({.name = name});
  current_layer_ = entry->second;
}

void CloudBuilder::take_remark(std::string_view remark) {
  remark = base::trim(remark);
  if (const auto name = remark_after("layer ", remark)) start_layer(base::as_utf8(*name));
  if (const auto symbol = remark_after("unit ", remark)) {
    const std::optional<Unit> unit = unit_named(*symbol);
    if (unit && unit->name() == "mm") cloud.unit = *symbol;
  }
}

void CloudBuilder::add_row() {
  base::stop_if_cancelled();
  if (!std::ranges::all_of(row, [](double number) { return std::isfinite(number); }))
    throw Error(Error::Kind::input, "a number is not finite");
  if (cloud.layers.empty()) start_layer("");
  PointSet& layer = cloud.layers[current_layer_];
  layer.points.push_back({row[x], row[y], row[z]});
  if (has[nx] || has[ny] || has[nz]) layer.normals.push_back({row[nx], row[ny], row[nz]});
  if (has[intensity]) layer.intensities.push_back(row[intensity]);
  if (has[red] || has[green] || has[blue]) {
    const auto [darkest, lightest] = std::minmax({row[red], row[green], row[blue]});
    if (darkest < 0 || lightest > brightest_of_16_bits) throw Error(Error::Kind::input, "a colour is out of range");
    layer.colours.push_back({row[red], row[green], row[blue]});
  }
}

double CloudBuilder::full_brightness() const {
  double lightest = 0;
  for (const PointSet& layer : cloud.layers) {
    for (const Colour& colour : layer.colours) lightest = std::max({lightest, colour.red, colour.green, colour.blue});
  }
  if (brightest != 0 && lightest <= brightest) return brightest;
  if (lightest <= 1) return 1;
  if (lightest <= brightest_of_8_bits) return brightest_of_8_bits;
  return brightest_of_16_bits;
}

PointCloud CloudBuilder::finish() {
  std::erase_if(cloud.layers, [](const PointSet& layer) { return layer.points.empty(); });
  const double full = full_brightness();
  for (PointSet& layer : cloud.layers) {
    for (Colour& colour : layer.colours) colour = {colour.red / full, colour.green / full, colour.blue / full};
  }
  return std::move(cloud);
}

}  // namespace stepgraph::toolbox::detail
