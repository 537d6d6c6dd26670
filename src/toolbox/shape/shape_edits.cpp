// Shapes::add, which makes supplemental geometry.

#include <cmath>

#include "toolbox/assembly/tree.hpp"
#include "toolbox/core/edits.hpp"
#include "toolbox/shape/shape.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

bool is_plane_or_cylinder(const Geometry& geometry) {
  if (geometry.kind == "plane") return true;
  const auto radius = geometry.parameters.find("radius");
  if (geometry.kind != "cylinder" || radius == geometry.parameters.end()) return false;
  return std::isfinite(radius->second) && radius->second > 0;
}

Ref add_surface(File& file, const Geometry& geometry, const Placement& placement, double scale) {
  const Ref frame = add_placement(file, placement, scale);
  if (geometry.kind == "plane") return file.add("plane", {geometry.name, frame});
  return file.add("cylindrical_surface", {geometry.name, frame, geometry.parameters.at("radius") / scale});
}

Ref add_supplement_to(const Ref& shape) {
  File& file = shape.file();
  const Ref supplement = file.add("constructive_geometry_representation",
                                  {"supplemental geometry", Item::list({}), shape["context_of_items"]});
  file.add("constructive_geometry_representation_relationship", {"supplemental geometry", "", shape, supplement});
  return supplement;
}

}  // namespace

Geometry Shapes::add(const Component& component, const Geometry& geometry) {
  return tree_->edit([&] {
    const Ref definition = tree_->own_node(component).link->content;
    if (!geometry.placement || !is_plane_or_cylinder(geometry))
      throw Error("supplemental geometry is a plane or a cylinder with a radius, and has a placement");
    require_rigid(*geometry.placement);
    require_text({geometry.name});
    tree_->prepare_to_edit(definition, Need::ap242);

    const Ref shape = main_representation(definition);
    Ref supplement = first_of(supplements_of(definition));
    const double scale = scale_of(supplement ? supplement : shape).length;
    const Ref surface = add_surface(tree_->own(), geometry, *geometry.placement, scale);
    if (!supplement) supplement = add_supplement_to(shape);
    tree_->own().append(supplement, "items", surface);

    Geometry added = geometry;
    added.instance = surface.id();
    return added;
  });
}

}  // namespace stepgraph::toolbox
