// The functions of Shapes that only read.

#include "toolbox/shape/shape.hpp"

#include <algorithm>
#include <set>

#include "toolbox/assembly/tree.hpp"
#include "toolbox/shape/bodies.hpp"
#include "toolbox/shape/mesh.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

using Coordinates = std::array<double, 3>;
Coordinates coordinates_of(const Vector& point) { return {point.x, point.y, point.z}; }

}  // namespace

std::vector<Body> Shapes::bodies(const Component& component) const {
  return base::guarded([&] { return bodies_of(tree_->own_node(component)); });
}

std::vector<Face> Shapes::faces(const Component& component) const {
  return base::guarded([&] {
    std::vector<Face> all;
    for (Body& body : bodies(component)) std::ranges::move(body.faces, std::back_inserter(all));
    return all;
  });
}

std::vector<Edge> Shapes::edges(const Component& component) const {
  return base::guarded([&] {
    std::vector<Edge> all;
    // The ends tell apart the sides of polygons, and the copies of an edge that mapped items make.
    std::set<std::tuple<std::uint64_t, Coordinates, Coordinates>> seen;
    for (Face& face : faces(component)) {
      for (Edge& edge : face.edges) {
        const Coordinates start = coordinates_of(edge.start);
        const Coordinates end = coordinates_of(edge.end);
        if (seen.emplace(edge.instance, std::min(start, end), std::max(start, end)).second)
          all.push_back(std::move(edge));
      }
    }
    return all;
  });
}

std::vector<Vector> Shapes::points(const Component& component) const {
  return base::guarded([&] {
    std::vector<Vector> all;
    std::set<Coordinates> seen;
    const auto add_once = [&](const Vector& point) {
      if (seen.insert(coordinates_of(point)).second) all.push_back(point);
    };
    for (const Edge& edge : edges(component)) {
      add_once(edge.start);
      add_once(edge.end);
    }
    for (const PlacedItem& placed : shape_items_of(tree_->own_node(component).link->content)) {
      if (placed.item.is("cartesian_point")) add_once(placed.frame * point_of(placed.item, placed.scale.length));
    }
    return all;
  });
}

Mesh Shapes::mesh(const Component& component) const {
  Diagnostics unread;
  return mesh(component, unread);
}

Mesh Shapes::mesh(const Component& component, Diagnostics& diagnostics) const {
  return base::guarded([&] {
    const Node& node = tree_->own_node(component);
    const Ref content = node.link->content;
    BadIndexes bad_indexes;
    Mesh drawn = is_ifc(content) ? ifc_mesh(content, bad_indexes).mesh : step_mesh(node, bad_indexes);
    for (const Ref& instance : bad_indexes) {
      diagnostics.add({.severity = Severity::warning,
                       .location = place_of(instance),
                       .message = fmt::format("#{} has an index that names no point, so what uses it is not drawn",
                                              instance.id())});
    }
    return drawn;
  });
}

std::vector<Geometry> Shapes::supplemental(const Component& component) const {
  return base::guarded([&] {
    std::vector<Geometry> all;
    for (const PlacedItem& placed : supplemental_items_of(tree_->own_node(component).link->content))
      all.push_back(read_geometry(placed.item, placed));
    return all;
  });
}

}  // namespace stepgraph::toolbox
