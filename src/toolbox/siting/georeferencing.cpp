#include "toolbox/siting/georeferencing.hpp"

#include <algorithm>
#include <array>

#include "toolbox/core/measures.hpp"
#include "toolbox/siting/map_conversions.hpp"

namespace stepgraph::toolbox::detail {
namespace siting {
namespace {

// The context of the model in space comes before that of its plans.
Ref model_context_of(File& file) {
  Refs contexts = first_of(file.all("ifcproject")).all("representationcontexts");
  append_to(contexts, file.all("ifcgeometricrepresentationcontext"));
  std::erase_if(contexts, [](const Ref& context) { return !context["worldcoordinatesystem"]; });
  const auto spatial = std::ranges::find_if(
      contexts, [](const Ref& context) { return context.number("coordinatespacedimension") == 3; });
  return spatial != contexts.end() ? *spatial : first_of(contexts);
}

std::optional<double> true_north_of(const Ref& context) {
  const Ref direction = context["truenorth"];
  if (!direction) return std::nullopt;
  const Vector north = vector_of(direction.value("directionratios"), 1);
  if (north.x != 0 || north.y != 0) return tidy(std::atan2(-north.x, north.y) * degrees_in_a_radian);
  warn(direction, "points nowhere, so true north is not known");
  return std::nullopt;
}

// The parts are degrees, minutes, seconds and millionths of a second. Some exporters give only the first its sign.
std::optional<double> compound_angle_in(const Ref& site, std::string_view attribute, double most_degrees) {
  static constexpr std::array<double, 4> parts_in_a_degree{1, 60, 3600, 3600e6};
  const std::span<const model::Value> parts = elements_of(site.value(attribute));
  if (parts.empty()) return std::nullopt;
  double degrees = 0;
  double sign = 0;
  bool is_readable = parts.size() <= parts_in_a_degree.size();
  for (std::size_t i = 0; is_readable && i < parts.size(); ++i) {
    const std::optional<double> part = number_of(parts[i]);
    is_readable = part.has_value();
    if (!part || *part == 0) continue;
    if (sign == 0) sign = std::copysign(1.0, *part);
    if (sign * *part < 0) warn(site, "has an angle whose parts differ in sign, so the first sign holds for all");
    degrees += std::abs(*part) / parts_in_a_degree.at(i);
  }
  if (is_readable && degrees <= most_degrees) return sign * degrees;
  warn(site, "has a latitude or a longitude that is no place on the earth");
  return std::nullopt;
}

void read_site(File& file, Georeference& georeference) {
  constexpr double most_latitude = 90;
  constexpr double most_longitude = 360;
  const Refs sites = file.all("ifcsite");
  Refs located = sites;
  std::erase_if(located, [](const Ref& site) { return elements_of(site.value("reflatitude")).empty(); });
  const Ref site = first_of(located.empty() ? sites : located);
  georeference.latitude = compound_angle_in(site, "reflatitude", most_latitude);
  georeference.longitude = compound_angle_in(site, "reflongitude", most_longitude);
  if (const std::optional<double> elevation = site.number("refelevation"))
    georeference.elevation = converted(*elevation, ifc_scale(file).length);
  if (located.size() > 1) note(located[1], "has a latitude too, but the project is given that of #{}", site.id());
}

}  // namespace
}  // namespace siting

std::optional<Georeference> read_georeference(File& file) {
  const Ref context = siting::model_context_of(file);
  Georeference found;
  if (context) found.world = placement_of(context["worldcoordinatesystem"], ifc_scale(file).length);
  found.true_north = siting::true_north_of(context);
  siting::read_map(file, context, found);
  siting::read_site(file, found);
  const bool says_anything = found.to_map || !found.crs.empty() || found.true_north || found.latitude ||
                             found.longitude || found.elevation || found.world.matrix != Placement().matrix;
  if (!says_anything) return std::nullopt;
  return found;
}

}  // namespace stepgraph::toolbox::detail
