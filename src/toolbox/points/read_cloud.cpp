// Reads the clouds of a STEP file, in either form.

#include <cmath>
#include <set>

#include "base/cancellation.hpp"
#include "toolbox/core/vectors.hpp"
#include "toolbox/points/stored_clouds.hpp"

namespace stepgraph::toolbox::detail {
namespace {

void read_dataset(const Ref& dataset, PointSet& layer) {
  for (const model::Value point : elements_of(dataset.value("point_coordinates"))) {
    base::stop_if_cancelled();
    layer.points.push_back(vector_of(point, 1));
  }
  for (const model::Value normal : elements_of(dataset.value("normals"))) layer.normals.push_back(vector_of(normal, 1));
  for (const model::Value intensity : elements_of(dataset.value("intensities")))
    layer.intensities.push_back(number_of(intensity).value_or(0));
  for (const model::Value indices : elements_of(dataset.value("colour_indices"))) {
    const Vector colour = vector_of(indices, 1);
    constexpr double full = brightest_stored_colour;
    layer.colours.push_back({colour.x / full, colour.y / full, colour.z / full});
  }
}

// The item is a dataset, a superdataset with several of them, or a group of cartesian points.
PointSet layer_of(const Ref& item) {
  PointSet layer{.name = item.text("name"), .instance = item.id()};
  const Refs datasets = item.slot("sublists") ? item.all("sublists") : Refs{item};
  for (const Ref& dataset : datasets) read_dataset(dataset, layer);
  for (const Ref& point : item.all("item_element")) {
    base::stop_if_cancelled();
    const model::Value coordinates = point.value("coordinates");
    if (coordinates.is(model::Kind::list)) layer.points.push_back(vector_of(coordinates, 1));
  }
  return layer;
}

std::vector<PointSet> layers_of(const Ref& representation) {
  std::vector<PointSet> layers;
  Refs queue = representation.all("items");
  std::set<Ref> seen(queue.begin(), queue.end());
  for (std::size_t i = 0; i < queue.size(); ++i) {
    const Ref item = queue[i];
    // A scan wraps its datasets in other items.
    const Refs wrapped = item.slot("points") ? Refs{item["points"]} : item.all("scanned_points");
    for (const Ref& inner : wrapped) {
      if (seen.insert(inner).second) queue.push_back(inner);
    }
    PointSet layer = layer_of(item);
    if (!layer.points.empty()) layers.push_back(std::move(layer));
  }
  return layers;
}

struct PlacedRepresentation {
  Ref representation;
  Placement placement;
};

// A placed cloud hangs on its definition's first representation by a transformation, with a frame in between.
std::vector<PlacedRepresentation> representations_placed_in(const Ref& outer) {
  std::vector<PlacedRepresentation> found;
  for (const Ref& relationship : outer.users("representation_relationship_with_transformation", "rep_2")) {
    const Ref frame = relationship["rep_1"];
    const Ref transformation = relationship["transformation_operator"];
    const Placer placer{.instance = relationship,
                        .inner = frame,
                        .outer = outer,
                        .inner_item = transformation["transform_item_1"],
                        .outer_item = transformation["transform_item_2"]};
    found.push_back({frame, placer.placement()});
    for (const Ref& further : frame.users("shape_representation_relationship", "rep_1")) {
      if (further != relationship) found.push_back({further["rep_2"], placer.placement()});
    }
  }
  return found;
}

bool holds_points(const Ref& representation) {
  return representation.is("scan_data_shape_representation") ||
         representation.is("point_placement_shape_representation") ||
         representation.text("name") == point_placement_name;
}

PointCloud cloud_of(const Ref& representation, const Placement& placement) {
  const double scale = scale_of(representation).length;
  PointCloud cloud{.name = representation.text("name"),
                   .unit = cloud_unit_of_length(scale),
                   .uncertainty = measure_of(first_of(representation["context_of_items"].all("uncertainty"))),
                   .placement = placement,
                   .layers = layers_of(representation),
                   .instance = representation.id()};
  if (!cloud.unit.empty()) return cloud;
  // The file has a unit that a cloud cannot have.
  cloud.unit = "mm";
  for (PointSet& layer : cloud.layers) {
    for (Vector& point : layer.points) point = scaled(point, scale);
  }
  return cloud;
}

}  // namespace

std::string cloud_unit_of_length(double millimetres) {
  for (const char* symbol : {"nm", "um", "mm", "cm", "m", "in", "ft"}) {
    if (std::abs(length_factor(symbol) / millimetres - 1) < 1e-9) return symbol;
  }
  return {};
}

std::vector<PointCloud> clouds_of_definition(const Ref& definition) {
  const bool is_measured = bool(designed_definition_of(definition));
  const Refs own = representations_of(definition);
  std::vector<PlacedRepresentation> candidates;
  for (const Ref& representation : own) candidates.push_back({representation, Placement()});
  if (is_measured) std::ranges::copy(representations_placed_in(first_of(own)), std::back_inserter(candidates));

  std::vector<PointCloud> clouds;
  for (const auto& [representation, placement] : candidates) {
    if (!holds_points(representation)) continue;
    PointCloud cloud = cloud_of(representation, placement);
    if (is_measured) cloud.name = definition.text("description");
    if (!cloud.layers.empty()) clouds.push_back(std::move(cloud));
  }
  return clouds;
}

}  // namespace stepgraph::toolbox::detail
