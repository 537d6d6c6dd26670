// Draws the solids of an IFC product.

#include <algorithm>

#include "toolbox/shape/curves.hpp"
#include "toolbox/shape/cuts.hpp"
#include "toolbox/shape/ifc_outlines.hpp"
#include "toolbox/shape/tessellation.hpp"

namespace stepgraph::toolbox::detail {
namespace {

void add_moved(Mesh& whole, Mesh part, const Placement& frame) {
  for (Line& line : part.lines) {
    move_by(frame, line);
    whole.lines.push_back(std::move(line));
  }
  move_by(frame, part.corners);
  extend(whole.corners, part.corners);
}

// Adds a closed line of four sides for each strip between one section of a sweep and the next.
void add_sides(Mesh& mesh, const std::vector<Line>& first_section, const std::vector<Line>& second_section) {
  for (std::size_t loop = 0; loop < std::min(first_section.size(), second_section.size()); ++loop) {
    const Line& from = first_section[loop];
    const Line& to = second_section[loop];
    for (std::size_t i = 1; i < std::min(from.size(), to.size()); ++i)
      mesh.lines.push_back({from[i - 1], from[i], to[i], to[i - 1], from[i - 1]});
  }
}

Vector mean_of(const Line& points) {
  Vector mean;
  for (const Vector& point : points) mean = sum(mean, scaled(point, 1 / static_cast<double>(points.size())));
  return mean;
}

class IfcSolids {
 public:
  IfcSolids(File& file, BadIndexes& bad_indexes)
      : scale_(ifc_scale(file)), bad_indexes_(bad_indexes), outlines_(scale_, bad_indexes) {}

  Mesh of_representation(const Ref& representation, int depth) {
    Mesh mesh;
    for (const Ref& item : representation.all("items")) add_moved(mesh, of_item(item, depth), {});
    return mesh;
  }

  const std::set<Ref>& outlined_items() const { return outlined_items_; }

 private:
  Placement frame_of(const Ref& placement) const { return placement_of(placement, scale_.length); }
  double length_in(const Ref& item, std::string_view attribute) const {
    return item.number(attribute).value_or(0) * scale_.length;
  }

  Mesh of_item(const Ref& item, int depth) {
    Mesh mesh;
    if (!item) return mesh;
    outlines_.spend(item, 0, depth);
    if (const Ref source = item["mappingsource"]) {
      add_moved(mesh, of_representation(source["mappedrepresentation"], depth + 1),
                frame_of(item["mappingtarget"]) * frame_of(source["mappingorigin"]));
    } else if (item.is("ifcbooleanresult")) {
      mesh = of_boolean(item, depth);
    } else if (item.is("ifccsgsolid")) {
      mesh = of_item(item["treerootexpression"], depth + 1);
    } else if (item.is_any_of({"ifcextrudedareasolid", "ifcrevolvedareasolid", "ifcblock"})) {
      add_moved(mesh, of_sweep(item, depth), frame_of(item["position"]));
    } else if (item["directrix"]) {
      warn(item, "{} is drawn as its centre line", item.entity_name());
      mesh.lines.push_back(outlines_.curve(item["directrix"], depth + 1));
    } else if (item.is("ifctessellatedfaceset")) {
      mesh = of_face_set(item);
    } else {
      add_faces(mesh, item, depth);
      if (mesh.lines.empty()) warn(item, "{} is not worked out, so it is not drawn", item.entity_name());
    }
    const bool is_made_of_items = item.is_any_of({"ifcmappeditem", "ifcbooleanresult", "ifccsgsolid"});
    if (!is_made_of_items && mesh.corners.empty() && !mesh.lines.empty()) outlined_items_.insert(item);
    return mesh;
  }

  // A cut is followed through the edges that are there. Solids are not taken from each other.
  Mesh of_boolean(const Ref& result, int depth) {
    // Exporters chain a cut for each hole, which can be longer than any sane nesting. Each step is charged as a few
    // points instead, and that ends a chain which is a ring.
    constexpr std::size_t cost_of_a_step = 8;
    Refs steps;
    Ref first = result;
    while (first.is("ifcbooleanresult")) {
      outlines_.spend(first, cost_of_a_step, depth);
      steps.push_back(first);
      first = first["firstoperand"];
    }
    std::ranges::reverse(steps);

    Mesh mesh = of_item(first, depth + 1);
    for (const Ref& step : steps) {
      const Ref second = step["secondoperand"];
      const std::string operation = step.text("operator");
      if (operation == "union") {
        add_moved(mesh, of_item(second, depth + 1), {});
      } else if (operation == "difference" && second.is("ifchalfspacesolid")) {
        clip(mesh, second, depth);
      } else {
        warn(step, "cuts one solid with another, which is not worked out, so the first is drawn whole");
      }
    }
    return mesh;
  }

  // A bounded half space cuts a line if the middle of what that would lose is within its boundary.
  void clip(Mesh& mesh, const Ref& half_space, int depth) {
    const Placement plane = frame_of(half_space["basesurface"]["position"]);
    const Placement onto_plane = plane.inverse();
    const Placement into_boundary = frame_of(half_space["position"]).inverse() * plane;
    const Line boundary = closed(outlines_.curve(half_space["polygonalboundary"], depth + 1));
    // With agreement, the normal points away from what is taken off.
    const double kept_side = half_space.text("agreementflag") == "f" ? -1 : 1;
    for (Line& line : mesh.lines) {
      outlines_.spend(half_space, line.size() + boundary.size(), depth);
      Line local = line;
      move_by(onto_plane, local);
      const Line lost = cut_at_plane(local, -kept_side);
      if (lost.empty()) continue;
      if (!boundary.empty() && !is_near_or_in(boundary, into_boundary * mean_of(lost))) continue;
      line = cut_at_plane(local, kept_side);
      move_by(plane, line);
    }
  }

  // Returns where the sections of a sweep lie, after the first.
  std::vector<Placement> stations_of(const Ref& solid) const {
    constexpr int z_axis = 2;
    if (!solid.is("ifcrevolvedareasolid")) {
      const Vector up{0, 0, 1};
      const Vector along = normalised(direction_of(solid["extrudeddirection"], up)).value_or(up);
      return {Placement::at(scaled(along, length_in(solid, solid.slot("depth") ? "depth" : "zlength")))};
    }
    const double degrees = std::clamp(solid.number("angle").value_or(0) * scale_.angle, -360.0, 360.0);
    const double steps = std::ceil(std::abs(degrees) / 360 * steps_in_a_turn);
    const Placement axis = frame_of(solid["axis"]);
    const Placement onto_axis = axis.inverse();
    std::vector<Placement> stations;
    for (int i = 1; i <= steps; ++i) stations.push_back(axis * turn_about(z_axis, degrees * i / steps) * onto_axis);
    return stations;
  }

  std::vector<Line> first_section_of(const Ref& solid, int depth) {
    if (!solid.is("ifcblock")) return outlines_.profile(solid["sweptarea"], depth + 1);
    const double x = length_in(solid, "xlength");
    const double y = length_in(solid, "ylength");
    return {closed({{0, 0}, {x, 0}, {x, y}, {0, y}})};
  }

  Mesh of_sweep(const Ref& solid, int depth) {
    constexpr std::size_t points_of_a_side = 5;
    const std::vector<Line> start = first_section_of(solid, depth);
    const std::vector<Line> end = solid["endsweptarea"] ? outlines_.profile(solid["endsweptarea"], depth + 1) : start;
    const std::vector<Placement> stations = stations_of(solid);
    Mesh mesh{.lines = start};
    std::vector<Line> before = start;
    for (std::size_t i = 0; i < stations.size(); ++i) {
      std::vector<Line> section = i + 1 == stations.size() ? end : start;
      for (Line& loop : section) {
        outlines_.spend(solid, points_of_a_side * loop.size(), depth);
        move_by(stations[i], loop);
      }
      add_sides(mesh, before, section);
      before = std::move(section);
    }
    std::ranges::move(before, std::back_inserter(mesh.lines));
    return mesh;
  }

  Mesh of_face_set(const Ref& set) {
    Mesh mesh{.corners = triangle_corners_of(set, scale_.length, bad_indexes_)};
    outlines_.spend(set, mesh.corners.size(), 0);
    const IndexedPoints points(set, scale_.length, bad_indexes_);
    const auto add_loop = [&](model::Value indexes) {
      Line loop = closed(points.line_at(indexes));
      outlines_.spend(set, loop.size(), 0);
      mesh.lines.push_back(std::move(loop));
    };
    for (const Ref& face : set.all("faces")) {
      add_loop(face.value("coordindex"));
      for (const model::Value hole : elements_of(face.value("innercoordindices"))) add_loop(hole);
    }
    return mesh;
  }

  // Goes from a B-rep or a surface model down to its edges and polygons.
  void add_faces(Mesh& mesh, const Ref& item, int depth) {
    Line line;
    if (const Ref edge = item["edgeelement"]) line = line_along(edge, scale_.length);
    for (const Ref& corner : item.all("polygon")) line.push_back(point_of(corner, scale_.length));
    outlines_.spend(item, line.size(), depth);
    if (!line.empty()) {
      if (item.slot("polygon")) line = closed(std::move(line));
      mesh.lines.push_back(std::move(line));
      return;
    }
    for (const std::string_view attribute :
         {"outer", "voids", "sbsmboundary", "fbsmfaces", "cfsfaces", "bounds", "bound", "edgelist"}) {
      for (const Ref& part : item.all(attribute)) add_faces(mesh, part, depth + 1);
    }
  }

  Scale scale_;
  BadIndexes& bad_indexes_;
  IfcOutlines outlines_;
  std::set<Ref> outlined_items_;
};

}  // namespace

IfcMesh ifc_mesh(const Ref& product, BadIndexes& bad_indexes) {
  IfcSolids solids(product.file(), bad_indexes);
  // The other representations are axes, footprints, boxes and the like. Old files name none.
  for (const std::string_view wanted : {"body", "body-fallback", "facetation", ""}) {
    Mesh mesh;
    for (const Ref& representation : product["representation"].all("representations")) {
      if (base::equal_ignoring_case(representation.text("representationidentifier"), wanted))
        add_moved(mesh, solids.of_representation(representation, 0), {});
    }
    std::erase_if(mesh.lines, [](const Line& line) { return line.size() < 2; });
    if (mesh.lines.empty() && mesh.corners.empty()) continue;
    if (!product.users("ifcrelvoidselement", "relatingbuildingelement").empty())
      note(product, "is drawn without its openings");
    return {std::move(mesh), solids.outlined_items()};
  }
  return {};
}

}  // namespace stepgraph::toolbox::detail
