#include "toolbox_io/listings/places.hpp"

#include <fmt/format.h>

#include "stepgraph/toolbox/georeference.hpp"
#include "toolbox_io/listings/values.hpp"

namespace stepgraph::toolbox::listing {
namespace {

void write_georeference(const Georeference& georeference, json::Writer& json) {
  json.object([&] {
    json.member("crs", georeference.crs);
    json.member("description", georeference.description);
    json.member("geodetic_datum", georeference.geodetic_datum);
    json.member("vertical_datum", georeference.vertical_datum);
    json.member("projection", georeference.projection);
    json.member("zone", georeference.zone);
    json.member("map_unit", georeference.map_unit);
    json.member("to_map", matrix_of(georeference.to_map));
    json.member("world", georeference.world.matrix);
    json.member("true_north", georeference.true_north);
    json.member("latitude", georeference.latitude);
    json.member("longitude", georeference.longitude);
    json.member("elevation", georeference.elevation);
  });
}

std::string map_position_text(const Vector& position) {
  return fmt::format("eastings {}, northings {}, height {}", position.x, position.y, position.z);
}

}  // namespace

void write_place_members(const Component& component, json::Writer& json) {
  json.member("global", component.is_placed() ? std::optional(component.global().matrix) : std::nullopt);
  json.key("map");
  if (const std::optional<Vector> position = map_position_of(component)) {
    json.object([&] {
      json.member("eastings", position->x);
      json.member("northings", position->y);
      json.member("height", position->z);
    });
  } else {
    json.null();
  }
  if (component.parent()) return;
  json.key("georeference");
  if (const std::optional<Georeference> georeference = georeference_of(component)) {
    write_georeference(*georeference, json);
  } else {
    json.null();
  }
}

std::string map_line_of(const Component& component) {
  if (component.parent()) return {};
  const std::optional<Georeference> georeference = georeference_of(component);
  const std::optional<Vector> origin = map_position_of(component);
  if (!georeference || !origin) return {};
  std::string line = "map";
  if (!georeference->crs.empty()) line += " " + georeference->crs;
  if (!georeference->map_unit.empty()) line += " in " + georeference->map_unit;
  return line + ": " + map_position_text(*origin);
}

std::vector<std::string> place_details_of(const Component& component) {
  std::vector<std::string> lines;
  if (component.parent()) {
    if (const std::optional<Vector> position = map_position_of(component))
      lines.push_back("map: " + map_position_text(*position));
    return lines;
  }
  const Georeference georeference = georeference_of(component).value_or(Georeference());
  const auto add = [&](std::string_view label, const std::optional<double>& number, std::string_view unit) {
    if (number) lines.push_back(fmt::format("{}: {:.10g}{}", label, *number, unit));
  };
  add("latitude", georeference.latitude, "°");
  add("longitude", georeference.longitude, "°");
  add("elevation", georeference.elevation, " mm");
  add("true north", georeference.true_north, "° anticlockwise from y");
  return lines;
}

}  // namespace stepgraph::toolbox::listing
