#include "toolbox/shape/shape.hpp"

#include <algorithm>
#include <set>

#include "toolbox/assembly/tree.hpp"
#include "toolbox/shape/colours.hpp"
#include "toolbox/shape/ifc_mesh.hpp"
#include "toolbox/shape/mesh.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

/// An item, with what takes its numbers to its component's frame.
struct Placed {
  Ref item;
  Scale scale;
  Placement frame;
};

std::string_view kind_of_body(const Ref& item) {
  if (item.is("solid_model")) return "solid";
  if (item.is("shell_based_surface_model") || item.is("face_based_surface_model")) return "sheet";
  return item.is("tessellated_solid") || item.is("tessellated_shell") || item.is("tessellated_surface_set") ? "mesh"
                                                                                                            : "";
}

// Mapped items that place a component belong to that component, and other ones to this.
std::vector<Placed> items_of(const Refs& representations, const Placement& frame, std::size_t& budget, int depth = 0) {
  constexpr int deepest = 32;
  std::vector<Placed> found;
  for (const Ref& representation : representations) {
    const Scale scale = scale_of(representation);
    for (const Ref& item : representation.all("items")) {
      if (budget-- == 0 || depth > deepest)
        throw Error({item.file().name},
                    fmt::format("the mapped items of #{} multiply past the limit", representation.id()));
      const Ref source = item["mapping_source"]["mapped_representation"];
      for (const Ref& one : item.is("geometric_set") ? item.all("elements") : Refs{item})
        found.push_back({one, scale, frame});
      if (!source || !source.users("shape_definition_representation").empty()) continue;
      const Placer placer{item, source, representation, item["mapping_source"]["mapping_origin"],
                          item["mapping_target"]};
      std::ranges::move(items_of({source}, frame * placer.placement(), budget, depth + 1), std::back_inserter(found));
    }
  }
  return found;
}

std::vector<Placed> items_of(const Refs& representations) {
  std::size_t budget =
      representations.empty() ? 0 : 1'000'000 + representations.front().file().model->instances().size();
  return items_of(representations, {}, budget);
}

Refs faces_of(const Ref& body) {
  if (is_face(body)) return {body};
  Refs faces;
  for (const Ref& part : body.targets()) {
    const Ref shell = part["closed_shell_element"] ? part["closed_shell_element"]
                      : part["open_shell_element"] ? part["open_shell_element"]
                                                   : part;
    if (is_face(part)) faces.push_back(part);
    std::ranges::copy(shell.all("cfs_faces"), std::back_inserter(faces));
  }
  return faces;
}

Geometry geometry_of(Ref item, const Placed& where) {
  static constexpr std::array<std::pair<std::string_view, const char*>, 16> kinds{
      {{"plane", "plane"},
       {"cylindrical_surface", "cylinder"},
       {"conical_surface", "cone"},
       {"spherical_surface", "sphere"},
       {"toroidal_surface", "torus"},
       {"surface_of_linear_extrusion", "extrusion"},
       {"surface_of_revolution", "revolution"},
       {"b_spline_surface", "spline"},
       {"line", "line"},
       {"circle", "circle"},
       {"ellipse", "ellipse"},
       {"b_spline_curve", "spline"},
       {"polyline", "polyline"},
       {"tessellated_item", "mesh"},
       {"point", "point"},
       {"placement", "frame"}}};
  Geometry geometry{"other", item.text("name"), {}, {}, item.id()};
  // What only trims or wraps other geometry has that one's kind.
  for (int round = 0; round < 3; ++round) {
    for (const std::string_view inner :
         {"curve_3d", "basis_curve", "basis_surface", "face_geometry", "edge_geometry"}) {
      if (item[inner] && !item.slot("distance")) item = item[inner];
    }
  }
  const auto* kind = std::ranges::find_if(kinds, [&](const auto& one) { return item.is(one.first); });
  if (kind != kinds.end()) geometry.kind = kind->second;
  const double length = where.scale.length;
  if (const Ref position = item.is("placement") ? item : item["position"] ? item["position"] : item["axis_position"])
    geometry.placement = where.frame * placement_of(position, length);
  if (item.is("line") || item.is("cartesian_point"))
    geometry.placement = where.frame * Placement::at(point_of(item.is("line") ? item["pnt"] : item, length),
                                                     direction_of(item["dir"]["orientation"], {0, 0, 1}));
  static constexpr std::array<std::pair<std::string_view, const char*>, 6> parameters{
      {{"radius", "radius"},
       {"semi_angle", "semi_angle"},
       {"major_radius", "major_radius"},
       {"minor_radius", "minor_radius"},
       {"semi_axis_1", "major_radius"},
       {"semi_axis_2", "minor_radius"}}};
  for (const auto& [attribute, name] : parameters) {
    if (const auto number = item.number(attribute))
      geometry.parameters[name] = *number * (attribute == "semi_angle" ? where.scale.angle : length);
  }
  return geometry;
}

Face face_of(const Ref& item, const Placed& where) {
  const Ref plain = item["face_element"] ? item["face_element"] : item;
  const auto point = [&](const Ref& one) { return where.frame * point_of(one, where.scale.length); };
  Face face{geometry_of(plain["face_geometry"] ? plain["face_geometry"] : plain, where),
            (plain.text("same_sense") == "f") != (item.text("orientation") == "f"),
            colour_of(item),
            {},
            item.id()};
  for (const Ref& bound : plain.all("bounds")) {
    for (const Ref& oriented : bound["bound"].all("edge_list")) {
      const Ref edge = oriented["edge_element"];
      face.edges.push_back({geometry_of(edge["edge_geometry"], where), point(edge["edge_start"]["vertex_geometry"]),
                            point(edge["edge_end"]["vertex_geometry"]), edge.id()});
    }
    const Refs corners = bound["bound"].all("polygon");
    for (std::size_t i = 0; i < corners.size(); ++i)
      face.edges.push_back({{"line"}, point(corners[i]), point(corners[(i + 1) % corners.size()])});
  }
  return face;
}

std::array<double, 3> key_of(const Vector& point) { return {point.x, point.y, point.z}; }

}  // namespace

std::optional<Colour> detail::colour_of_shape(const Ref& definition) {
  const Refs representations = representations_of(definition);
  Refs faces;
  for (const Placed& placed : items_of(representations)) {
    if (kind_of_body(placed.item).empty()) continue;
    if (const auto colour = colour_of(placed.item)) return colour;
    std::ranges::copy(faces_of(placed.item), std::back_inserter(faces));
  }
  for (const Ref& representation : representations) {
    if (const auto colour = colour_of(representation)) return colour;
  }
  const auto first = colour_of(first_of(faces));
  return first && std::ranges::all_of(faces, [&](const Ref& face) { return colour_of(face) == first; }) ? first
                                                                                                        : std::nullopt;
}

Refs detail::supplements_of(const Ref& definition) {
  Refs found;
  for (const Ref& representation : representations_of(definition)) {
    for (const Ref& tie : representation.users("constructive_geometry_representation_relationship", "rep_1"))
      std::ranges::copy(tie.all("rep_2"), std::back_inserter(found));
  }
  return found;
}

std::vector<Body> Shapes::bodies(const Component& component) const {
  std::vector<Body> all;
  std::set<std::pair<Ref, std::array<double, 16>>> seen;
  for (const Placed& placed : items_of(representations_of(tree_->own_node(component).link->content))) {
    const std::string_view kind = kind_of_body(placed.item);
    if (kind.empty() || !seen.emplace(placed.item, placed.frame.matrix).second) continue;
    Body& body = all.emplace_back(
        Body{placed.item.text("name"), std::string(kind), colour_of(placed.item), {}, placed.item.id()});
    for (const Ref& face : faces_of(placed.item)) body.faces.push_back(face_of(face, placed));
  }
  return all;
}

std::vector<Face> Shapes::faces(const Component& component) const {
  std::vector<Face> all;
  for (Body& body : bodies(component)) std::ranges::move(body.faces, std::back_inserter(all));
  return all;
}

std::vector<Edge> Shapes::edges(const Component& component) const {
  std::vector<Edge> all;
  std::set<std::tuple<std::uint64_t, std::array<double, 3>, std::array<double, 3>>> seen;
  for (Face& face : faces(component)) {
    for (Edge& edge : face.edges) {
      const std::array ends{key_of(edge.start), key_of(edge.end)};
      if (seen.emplace(edge.instance, std::min(ends[0], ends[1]), std::max(ends[0], ends[1])).second)
        all.push_back(std::move(edge));
    }
  }
  return all;
}

std::vector<Vector> Shapes::points(const Component& component) const {
  std::vector<Vector> all;
  for (const Edge& edge : edges(component)) all.insert(all.end(), {edge.start, edge.end});
  for (const Placed& placed : items_of(representations_of(tree_->own_node(component).link->content))) {
    if (placed.item.is("cartesian_point")) all.push_back(placed.frame * point_of(placed.item, placed.scale.length));
  }
  std::set<std::array<double, 3>> seen;
  std::erase_if(all, [&](const Vector& point) { return !seen.insert(key_of(point)).second; });
  return all;
}

Mesh Shapes::mesh(const Component& component) const {
  const Ref content = tree_->own_node(component).link->content;
  if (is_ifc(content)) return ifc_mesh(content);
  Mesh mesh;
  for (const Placed& placed : items_of(representations_of(content))) {
    const auto in_frame = [&](std::vector<Vector> points) {
      for (Vector& point : points) point = placed.frame * point;
      return points;
    };
    std::set<Ref> edges;
    for (const Ref& face : kind_of_body(placed.item).empty() ? Refs() : faces_of(placed.item)) {
      std::ranges::copy(in_frame(corners_of(face, placed.scale.length)), std::back_inserter(mesh.corners));
      for (const Edge& edge : face_of(face, placed).edges) {
        const Ref own(face.file(), edge.instance);
        if (!own) mesh.lines.push_back({edge.start, edge.end});
        if (own && edges.insert(own).second) mesh.lines.push_back(in_frame(line_along(own, placed.scale.length)));
      }
    }
  }
  return mesh;
}

std::vector<Geometry> Shapes::supplemental(const Component& component) const {
  std::vector<Geometry> all;
  for (const Placed& placed : items_of(supplements_of(tree_->own_node(component).link->content)))
    all.push_back(geometry_of(placed.item, placed));
  return all;
}

}  // namespace stepgraph::toolbox
