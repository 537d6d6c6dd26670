#include "toolbox_io/geometry/scene.hpp"

#include <algorithm>

#include "base/cancellation.hpp"
#include "documents/documents.hpp"
#include "io/writing.hpp"
#include "stepgraph/toolbox/listings.hpp"
#include "toolbox/concepts/concepts.hpp"
#include "toolbox/shape/painter.hpp"
#include "toolbox/shape/solids.hpp"

namespace stepgraph::toolbox {
namespace listing {
namespace {

using detail::Node;

Surface& surface_for(const std::optional<Colour>& colour, double transparency, SceneShape& shape) {
  const auto known = std::ranges::find_if(shape.surfaces, [&](const Surface& surface) {
    return surface.colour == colour && surface.transparency == transparency;
  });
  return known != shape.surfaces.end() ? *known : shape.surfaces.emplace_back(Surface{colour, transparency});
}

// A triangle without an area has no normal, and shows nothing.
void add_flat_triangle(const std::array<Vector, 3>& corners, Surface& surface) {
  const std::optional<Vector> normal = detail::normal_of(corners[0], corners[1], corners[2]);
  if (!normal) return;
  for (const Vector& corner : corners) {
    surface.corners.push_back(static_cast<std::uint32_t>(surface.points.size()));
    surface.points.push_back(corner);
    surface.normals.push_back(*normal);
  }
}

void add_body(const geometry::Triangles& mesh, const detail::Solid& solid, const Body& painted, SceneShape& shape) {
  const Placement& frame = solid.placed.frame;
  const bool is_mirrored = detail::is_a_mirror(frame);
  std::unordered_map<std::uint64_t, const Face*> faces;
  for (const Face& face : painted.faces) faces[face.instance] = &face;
  const Face unstyled;
  // No two faces share a point, so each has one place in one surface.
  std::vector<std::optional<std::uint32_t>> places(mesh.points.size());
  for (auto [corners, number] : mesh.triangles) {
    const auto styled = faces.find(solid.face_numbered(number).id());
    const Face& face = styled != faces.end() ? *styled->second : unstyled;
    if (face.is_hidden) continue;
    Surface& surface = surface_for(face.colour ? face.colour : painted.colour,
                                   face.transparency.value_or(painted.transparency.value_or(0)), shape);
    if (is_mirrored) std::swap(corners[1], corners[2]);
    const auto point = [&](std::uint32_t index) { return frame * detail::vector_at(mesh.points.at(index)); };
    if (mesh.normals.empty()) {
      add_flat_triangle({point(corners[0]), point(corners[1]), point(corners[2])}, surface);
      continue;
    }
    for (const std::uint32_t corner : corners) {
      std::optional<std::uint32_t>& place = places.at(corner);
      if (!place) {
        place = static_cast<std::uint32_t>(surface.points.size());
        surface.points.push_back(point(corner));
        surface.normals.push_back(detail::direction_in(frame, detail::vector_at(mesh.normals.at(corner))));
      }
      surface.corners.push_back(*place);
    }
  }
}

void add_step_bodies(const Node& node, const detail::Surroundings& surroundings, SceneShape& shape) {
  const std::shared_ptr<const detail::Styles> styles = styles_of(*node.tree);
  const detail::Painter painter(*styles, surroundings);
  const std::shared_ptr<const detail::Solids> solids = solids_of(node);
  for (const detail::Solid& solid : *solids) {
    if (solid.is_a_copy) continue;
    const Body painted = painter.paint(solid.placed, false);
    if (painted.is_hidden) {
      note(solid.placed.item, "{} is hidden, so the mesh leaves it out", owner_text_of(node));
    } else {
      add_body(triangles_of(node, solid), solid, painted, shape);
    }
  }
}

void add_ifc_shape(const detail::Ref& product, SceneShape& shape) {
  detail::BadIndexes bad_indexes;
  const detail::IfcMesh drawn = ifc_mesh(product, bad_indexes);
  const std::vector<Vector>& corners = drawn.mesh.corners;
  for (const detail::Ref& instance : bad_indexes)
    warn(instance, "has an index that names no point, so what uses it is not drawn");
  if (!product.users("ifcrelvoidselement", "relatingbuildingelement").empty())
    warn(product, "has openings, which its mesh does not show");
  if (corners.empty() && product["representation"]) warn(product, "has no faces that can be drawn");
  if (!corners.empty()) {
    for (const detail::Ref& item : drawn.outlined_items)
      warn(item, "{} has only edges here, so the mesh of #{} lacks it", item.entity_name(), product.id());
  }
  for (std::size_t i = 0; i < corners.size(); i += 3)
    add_flat_triangle({corners[i], corners[i + 1], corners[i + 2]}, surface_for({}, 0, shape));
}

class SceneBuilder {
 public:
  Scene scene;

  std::size_t add(Node& node) {
    base::stop_if_cancelled();
    const std::size_t index = scene.nodes.size();
    scene.nodes.push_back({detail::Tree::component(&node), component_iri(node), shape_of(node)});
    for (Node* child : node.children) {
      const std::size_t added = add(*child);
      scene.nodes[index].children.push_back(added);
    }
    return index;
  }

 private:
  std::optional<std::size_t> shape_of(const Node& node) {
    if (!node.link->is_placed) return std::nullopt;
    const detail::Ref content = node.link->content;
    const detail::Surroundings surroundings = is_ifc(content) ? detail::Surroundings() : surroundings_of(node);
    const auto [entry, is_new] = shapes_.try_emplace({content, surroundings});
    if (!is_new) return entry->second;
    SceneShape shape{product_name_of(node.link->definition)};
    if (is_ifc(content)) {
      add_ifc_shape(content, shape);
    } else {
      add_step_bodies(node, surroundings, shape);
    }
    std::erase_if(shape.surfaces, [](const Surface& surface) { return surface.corners.empty(); });
    if (shape.surfaces.empty()) return std::nullopt;
    entry->second = scene.shapes.size();
    scene.shapes.push_back(std::move(shape));
    return entry->second;
  }

  std::map<std::pair<detail::Ref, detail::Surroundings>, std::optional<std::size_t>> shapes_;
};

}  // namespace

Scene scene_of(const std::vector<Document>& documents) {
  SceneBuilder builder;
  for (const Document& document : documents) {
    detail::Tree& tree = documents::tree_of(document);
    std::vector<geometry::Question> questions;
    for (const Node* node : with_descendants(tree.roots()))
      std::ranges::move(mesh_questions_of(*node), std::back_inserter(questions));
    kernel_of(tree).prepare(questions);
    for (Node* root : tree.roots()) {
      const std::size_t added = builder.add(*root);
      builder.scene.roots.push_back(added);
    }
  }
  return std::move(builder.scene);
}

}  // namespace listing

void write_meshes(const std::vector<Document>& documents, const Destination& destination) {
  base::guarded([&] {
    const FileFormat format = destination.format_among({FileFormat::glb, FileFormat::stl});
    const listing::Scene scene = listing::scene_of(documents);
    if (scene.shapes.empty()) throw Error(Error::Kind::input, "there is no face to draw, so no mesh is written");
    io::write_with(destination, [&](base::Output& output) {
      if (format == FileFormat::glb) {
        write_glb(scene, output);
      } else {
        write_stl(scene, output);
      }
    });
  });
}

}  // namespace stepgraph::toolbox
