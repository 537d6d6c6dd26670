#include <algorithm>
#include <cmath>
#include <set>

#include "toolbox/core/edits.hpp"
#include "toolbox/shape/shape.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

// These hold values, or the geometry that is no part of a shape.
bool outlives_the_shape(const Ref& representation) {
  return std::ranges::any_of(std::array{"shape_dimension_representation", "shape_representation_with_parameters",
                                        "constructive_geometry_representation"},
                             [&](const char* entity) { return representation.is(entity); }) ||
         std::ranges::none_of(
             std::array{"shape_representation", "presentation_representation", "draughting_model",
                        "definitional_representation", "mechanical_design_geometric_presentation_representation",
                        "mechanical_design_shaded_presentation_representation"},
             [&](const char* entity) { return representation.is(entity); });
}

void reach(const Ref& start, std::set<Ref>& reached) {
  for (Refs pending{start}; !pending.empty();) {
    const Ref next = pending.back();
    pending.pop_back();
    if (next.is("representation") || !reached.insert(next).second) continue;
    std::ranges::copy(next.targets(), std::back_inserter(pending));
  }
}

}  // namespace

Geometry Shapes::add(const Component& component, const Geometry& geometry) {
  const Ref definition = tree_->own_node(component).link->content;
  const bool is_round = geometry.kind == "cylinder";
  const double radius = geometry.parameters.contains("radius") ? geometry.parameters.at("radius") : 0;
  require(geometry.placement && (is_round ? std::isfinite(radius) && radius > 0 : geometry.kind == "plane"),
          "supplemental geometry is a plane or a cylinder with a radius, and has a placement");
  require_rigid(*geometry.placement);
  require_text({geometry.name});
  tree_->prepare_to_edit(definition, Need::ap242);
  File& file = tree_->own();
  const Ref shape = main_representation(definition);
  Ref holder = first_of(supplements_of(definition));
  const double scale = scale_of(holder ? holder : shape).length;
  const Ref frame = add_placement(file, *geometry.placement, scale);
  const Ref added = is_round ? file.add("cylindrical_surface", {geometry.name, frame, radius / scale})
                             : file.add("plane", {geometry.name, frame});
  if (!holder) {
    holder = file.add("constructive_geometry_representation",
                      {"supplemental geometry", Item::list({}), shape["context_of_items"]});
    file.add("constructive_geometry_representation_relationship", {"supplemental geometry", "", shape, holder});
  }
  file.append(holder, "items", added);
  Geometry result = geometry;
  result.instance = added.id();
  return result;
}

// What is kept is named, and all other geometry goes, so that no kind that was overlooked gives the shape away.
void Shapes::remove_all() {
  tree_->roots();
  tree_->prepare_to_edit({});
  File& file = tree_->own();
  if (tree_->files.size() > 1)
    throw Error({file.name}, "its shapes are in files of their own; pass on this file without those");
  Refs doomed;
  for (const Ref& definition : file.all("product_definition")) {
    if (designed_definition_of(definition)) doomed.push_back(definition);
  }
  for (const Ref& property : file.all("property_definition")) {
    if (base::lower(property.text("name")).find("validation") != std::string::npos) doomed.push_back(property);
  }
  file.remove(doomed);

  doomed.clear();
  std::set<Ref> kept;
  for (const Ref& representation : file.all("representation")) {
    Refs items = representation.all("items");
    const auto is_of_a_product = [](const Ref& one) {
      return std::ranges::any_of(one.users(), [](const Ref& user) {
        return user["definition"].is("product_definition_shape") ||
               user.is("representation_relationship_with_transformation");
      });
    };
    if (outlives_the_shape(representation)) {
      std::erase_if(items, [](const Ref& item) {
        return item.is("solid_model") || item.is("face") || item.is("tessellated_item");
      });
    } else if (representation.is("shape_representation") && !representation.is("draughting_model") &&
               is_of_a_product(representation)) {
      std::erase_if(items, [&](const Ref& item) {
        return !item.is("axis2_placement_3d") && !is_of_a_product(item["mapping_source"]["mapped_representation"]);
      });
      if (items.empty()) items.push_back(add_placement(file, {}, 1));
      file.replace(representation,
                   {{"shape_representation",
                     {representation.text("name"), Item::list_of(items), representation["context_of_items"]}}});
    } else {
      doomed.push_back(representation);
      continue;
    }
    for (const Ref& item : items) reach(item, kept);
  }
  for (const char* entity :
       {"geometric_representation_item", "topological_representation_item", "styled_item", "mapped_item"}) {
    std::ranges::copy_if(file.all(entity), std::back_inserter(doomed),
                         [&](const Ref& one) { return !kept.contains(one); });
  }
  file.remove(doomed);
}

}  // namespace stepgraph::toolbox
