// A cloud is the shape of a second definition of the product.

#include "stepgraph/toolbox/points.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "toolbox/core/edits.hpp"
#include "toolbox/kinematics/mechanism.hpp"
#include "toolbox/points/point_files.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

using model::Kind;
using model::Value;

constexpr const char* point_placement = "point placement";
constexpr double brightest = 255;

std::string symbol_for(double millimetres) {
  for (const char* symbol : {"nm", "um", "mm", "cm", "m", "in", "ft"}) {
    if (std::abs(length_factor(symbol) / millimetres - 1) < 1e-9) return symbol;
  }
  return {};
}

void read_dataset(const Ref& dataset, PointSet& layer) {
  for (const Value one : elements_of(dataset.value("point_coordinates"))) layer.points.push_back(vector_of(one, 1));
  for (const Value one : elements_of(dataset.value("normals"))) layer.normals.push_back(vector_of(one, 1));
  for (const Value one : elements_of(dataset.value("intensities")))
    layer.intensities.push_back(number_of(one).value_or(0));
  for (const Value one : elements_of(dataset.value("colour_indices"))) {
    const Vector colour = vector_of(one, 1);
    layer.colours.push_back({colour.x / brightest, colour.y / brightest, colour.z / brightest});
  }
}

std::vector<PointSet> layers_of(const Ref& representation) {
  std::vector<PointSet> layers;
  Refs items = representation.all("items");
  std::set<Ref> seen(items.begin(), items.end());
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Ref item = items[i];
    for (const Ref& inner : item.slot("points") ? Refs{item["points"]} : item.all("scanned_points")) {
      if (seen.insert(inner).second) items.push_back(inner);
    }
    PointSet layer{.name = item.text("name"), .instance = item.id()};
    for (const Ref& dataset : item.slot("sublists") ? item.all("sublists") : Refs{item}) read_dataset(dataset, layer);
    for (const Ref& point : item.all("item_element")) {
      if (const Value coordinates = point.value("coordinates"); coordinates.is(Kind::list))
        layer.points.push_back(vector_of(coordinates, 1));
    }
    if (!layer.points.empty()) layers.push_back(std::move(layer));
  }
  return layers;
}

void read_clouds(const Ref& definition, std::vector<PointCloud>& clouds) {
  std::vector<std::pair<Ref, Placement>> reached;
  for (const Ref& one : representations_of(definition)) reached.emplace_back(one, Placement());
  for (const Ref& tie : designed_definition_of(definition) && !reached.empty()
                            ? reached.front().first.users("representation_relationship_with_transformation", "rep_2")
                            : Refs()) {
    const Ref operation = tie["transformation_operator"];
    const Placer placer{tie, tie["rep_1"], tie["rep_2"], operation["transform_item_1"], operation["transform_item_2"]};
    reached.emplace_back(placer.inner, placer.placement());
    for (const Ref& further : placer.inner.users("shape_representation_relationship", "rep_1"))
      reached.emplace_back(further == tie ? Ref() : further["rep_2"], placer.placement());
  }
  for (const auto& [representation, placement] : reached) {
    if (!representation.is("scan_data_shape_representation") &&
        !representation.is("point_placement_shape_representation") && representation.text("name") != point_placement)
      continue;
    const double scale = scale_of(representation).length;
    PointCloud cloud{designed_definition_of(definition) ? definition.text("description") : representation.text("name"),
                     symbol_for(scale),
                     measure_of(first_of(representation["context_of_items"].all("uncertainty"))),
                     placement,
                     layers_of(representation),
                     representation.id()};
    for (PointSet& layer : std::span(cloud.layers).first(cloud.unit.empty() ? cloud.layers.size() : 0)) {
      for (Vector& point : layer.points) point = {point.x * scale, point.y * scale, point.z * scale};
    }
    if (cloud.unit.empty()) cloud.unit = "mm";
    if (!cloud.layers.empty()) clouds.push_back(std::move(cloud));
  }
}

Refs definitions_with_clouds(const Ref& designed) {
  Refs all{designed};
  for (const Ref& tie : designed.users("product_definition_relationship")) {
    for (const Ref& other : {tie["relating_product_definition"], tie["related_product_definition"]}) {
      if (!tie.is("product_definition_usage") && designed_definition_of(other) == designed) all.push_back(other);
    }
  }
  return all;
}

void check(const PointCloud& cloud, PointForm form) {
  require_text({cloud.name});
  require_rigid(cloud.placement);
  require(!symbol_for(length_factor(cloud.unit)).empty(), "a cloud's unit is nm, um, mm, cm, m, in or ft");
  require_finite({cloud.uncertainty});
  require(cloud.uncertainty.value_or(1) > 0, "an uncertainty must be above zero");
  require(!cloud.layers.empty(), "a cloud needs a layer");
  const auto is_finite = [](const Vector& one) {
    return std::isfinite(one.x) && std::isfinite(one.y) && std::isfinite(one.z);
  };
  for (const PointSet& layer : cloud.layers) {
    require_text({layer.name});
    const auto demand = [&](bool holds, std::string_view complaint) {
      require(holds, fmt::format("the layer '{}' {}", layer.name, complaint));
    };
    demand(!layer.points.empty(), "has no points");
    demand(std::ranges::all_of(layer.points, is_finite) && std::ranges::all_of(layer.normals, is_finite) &&
               std::ranges::all_of(layer.intensities, [](double one) { return std::isfinite(one); }),
           "has a number that is not finite");
    demand(std::ranges::all_of(layer.colours,
                               [](const Colour& one) {
                                 return std::ranges::all_of(std::array{one.red, one.green, one.blue},
                                                            [](double part) { return part >= 0 && part <= 1; });
                               }),
           "has a colour outside 0 to 1");
    for (const std::size_t count : {layer.normals.size(), layer.colours.size(), layer.intensities.size()}) {
      demand(count == 0 || count == layer.points.size(), "needs a normal, colour or intensity for each point, or none");
      demand(count == 0 || form == PointForm::dataset,
             "has normals, colours or intensities, which only a dataset can hold");
    }
  }
}

// Millions of numbers go straight into the model, without an Item for each.
template <class Range, class Make>
Item bulk_list(File& file, const Range& range, const Make& make) {
  std::vector<Value> values;
  values.reserve(range.size());
  for (const auto& one : range) values.push_back(make(one));
  return Item::made(Value::list(values, file.model->arena));
}

Ref add_layer(File& file, const PointSet& layer, PointForm form) {
  base::Arena& arena = file.model->arena;
  const auto triple = [&](const Vector& one) {
    return Value::list(std::array{Value::real(one.x), Value::real(one.y), Value::real(one.z)}, arena);
  };
  if (form == PointForm::point_placement) {
    const Item members = file.add_many("cartesian_point", 2, layer.points.size(), [&](std::size_t i, Value* values) {
      values[0] = Value::string({}, arena);
      values[1] = triple(layer.points[i]);
    });
    return file.add("compound_representation_item", {layer.name, Item::typed("set_representation_item", members)});
  }
  std::map<std::string_view, std::pair<std::string_view, Item>> extras;
  if (!layer.normals.empty())
    extras["point_cloud_dataset_with_normals"] = {"normals", bulk_list(file, layer.normals, triple)};
  if (!layer.intensities.empty())
    extras["point_cloud_dataset_with_intensities"] = {"intensities", bulk_list(file, layer.intensities, Value::real)};
  if (!layer.colours.empty()) {
    extras["point_cloud_dataset_with_colours"] = {
        "colour_indices", bulk_list(file, layer.colours, [&](const Colour& one) {
          const auto byte = [&](double part) { return Value::integer(std::lround(part * brightest), arena); };
          return Value::list(std::array{byte(one.red), byte(one.green), byte(one.blue)}, arena);
        })};
  }
  std::vector<std::string_view> entities(extras.empty() ? 1 : 0, "point_cloud_dataset");
  for (const auto& extra : extras) entities.push_back(extra.first);
  const Ref added = file.add_blank(entities);
  file.set(added, "name", layer.name);
  file.set(added, "point_coordinates", bulk_list(file, layer.points, triple));
  for (const auto& extra : extras) file.set(added, extra.second.first, extra.second.second);
  return added;
}

template <class Move>
PointCloud with_points(PointCloud cloud, const Move& move) {
  for (PointSet& layer : cloud.layers) std::ranges::transform(layer.points, layer.points.begin(), move);
  return cloud;
}

}  // namespace

Box detail::extent_of(const PointSet& layer) {
  Box box;
  for (const Vector& one : layer.points) box.add(one);
  return box;
}

PointCloud PointCloud::in_unit(const std::string& other) const {
  const double factor = length_factor(unit) / length_factor(other);
  PointCloud result = with_points(*this, [&](const Vector& one) {
    return Vector{one.x * factor, one.y * factor, one.z * factor};
  });
  result.unit = other;
  return result;
}

PointCloud PointCloud::placed() const {
  Placement turn = placement;
  Placement move = placement;
  for (const std::size_t cell : {3, 7, 11}) {
    turn.matrix[cell] = 0;
    move.matrix[cell] /= length_factor(unit);
  }
  PointCloud result = with_points(*this, [&](const Vector& one) { return move * one; });
  for (PointSet& layer : result.layers) {
    for (Vector& normal : layer.normals) normal = turn * normal;
  }
  result.placement = {};
  return result;
}

std::vector<PointCloud> PointClouds::clouds(const Component& component) const {
  std::vector<PointCloud> all;
  for (const Ref& definition : definitions_with_clouds(tree_->own_node(component).link->content))
    read_clouds(definition, all);
  return all;
}

std::uint64_t PointClouds::add(const Component& component, const PointCloud& cloud, PointForm form) {
  const Ref designed = tree_->own_node(component).link->content;
  check(cloud, form);
  tree_->prepare_to_edit(designed, form == PointForm::dataset ? Need::scans : Need::ap242);
  File& file = tree_->own();
  Ref& stage = file.shared[measured_stage];
  if (!stage)
    stage = file.add("product_definition_context", {"part definition", application_context(file), measured_stage});
  const Ref measured = file.add("product_definition", {measured_stage, cloud.name, designed["formation"], stage});
  file.add("product_definition_relationship", {"", "measured definition", {}, designed, measured});

  const Ref context = add_context(file, symbol_for(length_factor(cloud.unit)), cloud.uncertainty);
  Refs layers;
  for (const PointSet& layer : cloud.layers) layers.push_back(add_layer(file, layer, form));
  const Ref points = form == PointForm::dataset
                         ? file.add("scan_data_shape_representation", {cloud.name, Item::list_of(layers), context})
                         : file.add("shape_representation", {point_placement, Item::list_of(layers), context});
  const Ref shape = file.add("product_definition_shape", {"", "", measured});
  const bool is_placed = !is_near(cloud.placement, {});
  if (form == PointForm::dataset && !is_placed) {
    file.add("shape_definition_representation", {shape, points});
    return points.id();
  }
  // Scan data cannot hold a frame, and the rules let no plain representation of points be a product's shape.
  const Ref origin = add_placement(file, {}, 1);
  Ref frame = file.add("shape_representation", {"", Item::list({origin}), context});
  file.add("shape_representation_relationship", {"", "", frame, points});
  if (is_placed) {
    const Ref target = add_placement(file, cloud.placement, 1);
    const Ref outer = file.add("shape_representation", {"", Item::list({target}), add_context(file)});
    add_transformation(std::exchange(frame, outer), outer, origin, target);
  }
  // As a shape_definition_representation, importers would show the frame as an empty part.
  file.add("property_definition_representation", {shape, frame});
  return points.id();
}

void PointClouds::remove(const Component& component, const PointCloud& cloud) {
  const Ref designed = tree_->own_node(component).link->content;
  tree_->prepare_to_edit(designed);
  for (const Ref& definition : definitions_with_clouds(designed)) {
    std::vector<PointCloud> own;
    read_clouds(definition, own);
    if (std::ranges::count(own, cloud.instance, &PointCloud::instance) == 0) continue;
    return tree_->own().remove(
        {Ref(tree_->own(), cloud.instance), own.size() == 1 && definition != designed ? definition : Ref()});
  }
  throw Error(fmt::format("#{} is no cloud of '{}'", cloud.instance, component.name()));
}

}  // namespace stepgraph::toolbox
