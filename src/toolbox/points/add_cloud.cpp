// Adds a cloud to a STEP file.

#include <algorithm>
#include <cmath>

#include "base/cancellation.hpp"
#include "toolbox/core/edits.hpp"
#include "toolbox/core/eigen.hpp"
#include "toolbox/points/stored_clouds.hpp"

namespace stepgraph::toolbox::detail {
namespace {

bool has_only_finite_numbers(const PointSet& layer) {
  const auto is_finite = [](const Vector& vector) {
    return std::isfinite(vector.x) && std::isfinite(vector.y) && std::isfinite(vector.z);
  };
  return std::ranges::all_of(layer.points, is_finite) && std::ranges::all_of(layer.normals, is_finite) &&
         std::ranges::all_of(layer.intensities, [](double intensity) { return std::isfinite(intensity); });
}

bool is_valid_colour(const Colour& colour) {
  const auto is_a_share = [](double share) { return share >= 0 && share <= 1; };
  return is_a_share(colour.red) && is_a_share(colour.green) && is_a_share(colour.blue);
}

[[noreturn]] void refuse_layer(const PointSet& layer, std::string_view complaint) {
  throw Error(fmt::format("the layer '{}' {}", layer.name, complaint));
}

void check_layer(const PointSet& layer, PointForm form) {
  require_text({layer.name});
  if (layer.points.empty()) refuse_layer(layer, "has no points");
  if (!has_only_finite_numbers(layer)) refuse_layer(layer, "has a number that is not finite");
  if (!std::ranges::all_of(layer.colours, is_valid_colour)) refuse_layer(layer, "has a colour outside 0 to 1");
  for (const std::size_t count : {layer.normals.size(), layer.colours.size(), layer.intensities.size()}) {
    if (count == 0) continue;
    if (count != layer.points.size())
      refuse_layer(layer, "needs a normal, colour or intensity for each point, or none");
    if (form != PointForm::dataset)
      refuse_layer(layer, "has normals, colours or intensities, which only a dataset can hold");
  }
}

model::Value stored_value(double number, base::Arena& /*arena*/) { return model::Value::real(number); }

model::Value stored_value(const Vector& vector, base::Arena& arena) {
  using model::Value;
  return Value::list(std::array{Value::real(vector.x), Value::real(vector.y), Value::real(vector.z)}, arena);
}

model::Value stored_value(const Colour& colour, base::Arena& arena) {
  const auto byte = [&](double share) {
    return model::Value::integer(std::lround(share * brightest_stored_colour), arena);
  };
  return model::Value::list(std::array{byte(colour.red), byte(colour.green), byte(colour.blue)}, arena);
}

// Millions of numbers go straight into the model, without an Item for each.
template <class Member>
Item bulk_list(File& file, const std::vector<Member>& members) {
  base::Arena& arena = file.model->arena;
  std::vector<model::Value> values;
  values.reserve(members.size());
  for (const Member& member : members) {
    base::stop_if_cancelled();
    values.push_back(stored_value(member, arena));
  }
  return Item::made(model::Value::list(values, arena));
}

Ref add_point_group(File& file, const PointSet& layer) {
  base::Arena& arena = file.model->arena;
  const Item points =
      file.add_many("cartesian_point", 2, layer.points.size(), [&](std::size_t i, model::Value* values) {
        base::stop_if_cancelled();
        values[0] = model::Value::string({}, arena);
        values[1] = stored_value(layer.points[i], arena);
      });
  return file.add("compound_representation_item", {layer.name, Item::typed("set_representation_item", points)});
}

Ref add_dataset(File& file, const PointSet& layer) {
  std::vector<std::string_view> entities;
  if (!layer.colours.empty()) entities.emplace_back("point_cloud_dataset_with_colours");
  if (!layer.intensities.empty()) entities.emplace_back("point_cloud_dataset_with_intensities");
  if (!layer.normals.empty()) entities.emplace_back("point_cloud_dataset_with_normals");
  if (entities.empty()) entities.emplace_back("point_cloud_dataset");
  const Ref dataset = file.add_blank(entities);
  file.set(dataset, "name", layer.name);
  file.set(dataset, "point_coordinates", bulk_list(file, layer.points));
  if (!layer.colours.empty()) file.set(dataset, "colour_indices", bulk_list(file, layer.colours));
  if (!layer.intensities.empty()) file.set(dataset, "intensities", bulk_list(file, layer.intensities));
  if (!layer.normals.empty()) file.set(dataset, "normals", bulk_list(file, layer.normals));
  return dataset;
}

Ref add_point_representation(File& file, const PointCloud& cloud, PointForm form) {
  const Ref context = add_context(file, cloud_unit_of_length(length_factor(cloud.unit)), cloud.uncertainty);
  Refs layers;
  if (form == PointForm::dataset) {
    for (const PointSet& layer : cloud.layers) layers.push_back(add_dataset(file, layer));
    return file.add("scan_data_shape_representation", {cloud.name, Item::list_of(layers), context});
  }
  for (const PointSet& layer : cloud.layers) layers.push_back(add_point_group(file, layer));
  return file.add("shape_representation", {point_placement_name, Item::list_of(layers), context});
}

Ref add_measured_definition(const Ref& designed, const std::string& name) {
  File& file = designed.file();
  if (!file.shared[measured_stage]) {
    const Ref application = application_context(file);
    file.shared[measured_stage] =
        file.add("product_definition_context", {"part definition", application, measured_stage});
  }
  const Ref measured =
      file.add("product_definition", {measured_stage, name, designed["formation"], file.shared[measured_stage]});
  file.add("product_definition_relationship", {"", "measured definition", {}, designed, measured});
  return measured;
}

bool is_placed(const PointCloud& cloud) { return !to_eigen(cloud.placement).isIdentity(1e-9); }

/// Returns a representation in the component's frame that leads to the points.
Ref add_frame_around(const Ref& points, const PointCloud& cloud) {
  File& file = points.file();
  const Ref origin = add_placement(file, {}, 1);
  const Ref inner = file.add("shape_representation", {"", Item::list({origin}), points["context_of_items"]});
  file.add("shape_representation_relationship", {"", "", inner, points});
  if (!is_placed(cloud)) return inner;
  const Ref target = add_placement(file, cloud.placement, 1);
  const Ref outer = file.add("shape_representation", {"", Item::list({target}), add_context(file)});
  add_transformation(inner, outer, origin, target);
  return outer;
}

}  // namespace

void check_cloud(const PointCloud& cloud, PointForm form) {
  require_text({cloud.name});
  require_rigid(cloud.placement);
  require(!cloud_unit_of_length(length_factor(cloud.unit)).empty(), "a cloud's unit is nm, um, mm, cm, m, in or ft");
  require_finite({cloud.uncertainty});
  if (cloud.uncertainty) require(*cloud.uncertainty > 0, "an uncertainty must be above zero");
  require(!cloud.layers.empty(), "a cloud needs a layer");
  for (const PointSet& layer : cloud.layers) check_layer(layer, form);
}

Ref add_cloud(const Ref& designed, const PointCloud& cloud, PointForm form) {
  File& file = designed.file();
  const Ref measured = add_measured_definition(designed, cloud.name);
  const Ref points = add_point_representation(file, cloud, form);
  const Ref shape = file.add("product_definition_shape", {"", "", measured});
  if (form == PointForm::dataset && !is_placed(cloud)) {
    file.add("shape_definition_representation", {shape, points});
    return points;
  }
  // Scan data cannot hold a frame, and the rules let no plain representation of points be a product's shape. With a
  // shape_definition_representation, importers would show that frame as an empty part.
  file.add("property_definition_representation", {shape, add_frame_around(points, cloud)});
  return points;
}

}  // namespace stepgraph::toolbox::detail
