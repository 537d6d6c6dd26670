#include "toolbox/shape/ifc_mesh.hpp"

#include <algorithm>

#include "toolbox/core/vectors.hpp"

namespace stepgraph::toolbox::detail {
namespace {

void add_moved(Mesh& whole, Mesh part, const Placement& frame) {
  for (Line& line : part.lines) move_by(frame, whole.lines.emplace_back(std::move(line)));
  for (const Vector& corner : part.corners) whole.corners.push_back(frame * corner);
}

Line closed(Line line) {
  if (!line.empty() && line.back() != line.front()) line.push_back(line.front());
  return line;
}

/// The sides between one section of a sweep and the next.
void join(Mesh& mesh, const std::vector<Line>& from, const std::vector<Line>& to) {
  for (std::size_t loop = 0; loop < std::min(from.size(), to.size()); ++loop) {
    const Line &a = from[loop], &b = to[loop];
    for (std::size_t i = 1; i < std::min(a.size(), b.size()); ++i)
      mesh.lines.push_back({a[i - 1], a[i], b[i], b[i - 1], a[i - 1]});
  }
}

/// What of a line has `side * z >= 0`. A loop is closed again along the cut.
Line cut_at_plane(const Line& line, double side) {
  Line kept;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const Vector &before = line[i == 0 ? 0 : i - 1], &point = line[i];
    if (before.z * point.z < 0)
      kept.push_back(sum(before, scaled(difference(point, before), before.z / (before.z - point.z))));
    if (side * point.z >= 0) kept.push_back(point);
  }
  return !line.empty() && line.front() == line.back() ? closed(std::move(kept)) : kept;
}

bool encloses(const Line& boundary, const Vector& point) {
  bool is_inside = false;
  for (std::size_t i = 1; i < boundary.size(); ++i) {
    const Vector &a = boundary[i - 1], &b = boundary[i];
    if ((a.y > point.y) != (b.y > point.y) && point.x < std::lerp(a.x, b.x, (point.y - a.y) / (b.y - a.y)))
      is_inside = !is_inside;
  }
  return is_inside;
}

class IfcSolids {
 public:
  explicit IfcSolids(File& file) : outlines_(file) {}

  Mesh of_representation(const Ref& representation, int depth) {
    Mesh mesh;
    for (const Ref& item : representation.all("items")) add_moved(mesh, of_item(item, depth), {});
    return mesh;
  }

 private:
  Placement frame_of(const Ref& placement) const { return placement_of(placement, length_); }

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
    } else if (item.is("ifcextrudedareasolid") || item.is("ifcrevolvedareasolid") || item.is("ifcblock")) {
      add_moved(mesh, swept(item, depth), frame_of(item["position"]));
    } else if (item["directrix"]) {
      mesh.lines.push_back(outlines_.curve(item["directrix"], depth + 1));
    } else if (item.is("ifctessellatedfaceset")) {
      mesh = of_face_set(item);
    } else {
      add_faces(mesh, item, depth);
    }
    return mesh;
  }

  // A cut is followed through the edges that are there. Solids are not taken from each other.
  Mesh of_boolean(const Ref& result, int depth) {
    // Exporters chain a cut for each hole, which can be longer than any sane nesting.
    Refs steps;
    Ref first = result;
    for (; first.is("ifcbooleanresult"); first = first["firstoperand"])
      outlines_.spend(steps.emplace_back(first), 8, depth);
    Mesh mesh = of_item(first, depth + 1);
    for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
      const Ref second = (*step)["secondoperand"];
      const std::string operation = step->text("operator");
      if (operation == "union") add_moved(mesh, of_item(second, depth + 1), {});
      if (operation == "difference" && second.is("ifchalfspacesolid")) clip(mesh, second, depth);
    }
    return mesh;
  }

  void clip(Mesh& mesh, const Ref& half_space, int depth) {
    const Placement plane = frame_of(half_space["basesurface"]["position"]), onto_plane = plane.inverse();
    const Placement into_boundary = frame_of(half_space["position"]).inverse() * plane;
    const Line boundary = closed(outlines_.curve(half_space["polygonalboundary"], depth + 1));
    // With agreement, the normal points away from what is taken off.
    const double side = half_space.text("agreementflag") == "f" ? -1 : 1;
    for (Line& line : mesh.lines) {
      outlines_.spend(half_space, line.size() + boundary.size(), depth);
      Line local = line;
      move_by(onto_plane, local);
      const Line lost = cut_at_plane(local, -side);
      Vector middle;
      for (const Vector& point : lost) middle = sum(middle, scaled(point, 1 / static_cast<double>(lost.size())));
      if (lost.empty() || (!boundary.empty() && !is_near_or_in(boundary, into_boundary * middle))) continue;
      line = cut_at_plane(local, side);
      move_by(plane, line);
    }
  }

  // A boundary often runs along the very faces that it cuts.
  static bool is_near_or_in(const Line& boundary, const Vector& point) {
    constexpr double gap = 0.01;
    return std::ranges::any_of(std::array<Vector, 4>{{{gap, gap}, {gap, -gap}, {-gap, gap}, {-gap, -gap}}},
                               [&](const Vector& step) { return encloses(boundary, sum(point, step)); });
  }

  std::vector<Placement> stations_of(const Ref& solid) const {
    if (!solid.is("ifcrevolvedareasolid")) {
      const Vector along = Placement::at({}, direction_of(solid["extrudeddirection"], {0, 0, 1})).z_axis();
      return {
          Placement::at(scaled(along, solid.number(solid.slot("depth") ? "depth" : "zlength").value_or(0) * length_))};
    }
    const double degrees = std::clamp(solid.number("angle").value_or(0) * outlines_.scale.angle, -360.0, 360.0);
    const Placement axis = frame_of(solid["axis"]);
    std::vector<Placement> stations;
    const double steps = std::ceil(std::abs(degrees) / 360 * steps_in_a_turn);
    for (int i = 1; i <= steps; ++i) {
      const double angle = degrees / degrees_in_a_radian * i / steps;
      stations.push_back(axis * Placement::at({}, {0, 0, 1}, {std::cos(angle), std::sin(angle), 0}) * axis.inverse());
    }
    return stations;
  }

  Mesh swept(const Ref& solid, int depth) {
    std::vector<Line> start = outlines_.profile(solid["sweptarea"], depth + 1);
    if (solid.is("ifcblock")) {
      const double x = solid.number("xlength").value_or(0) * length_, y = solid.number("ylength").value_or(0) * length_;
      start = {closed({{0, 0}, {x, 0}, {x, y}, {0, y}})};
    }
    const std::vector<Line> end = solid["endsweptarea"] ? outlines_.profile(solid["endsweptarea"], depth + 1) : start;
    const std::vector<Placement> stations = stations_of(solid);
    Mesh mesh{start};
    std::vector<Line> before = start;
    for (const Placement& station : stations) {
      std::vector<Line> section = &station == &stations.back() ? end : start;
      for (Line& loop : section) {
        outlines_.spend(solid, 5 * loop.size(), depth);
        move_by(station, loop);
      }
      join(mesh, before, section);
      before = std::move(section);
    }
    std::ranges::move(before, std::back_inserter(mesh.lines));
    return mesh;
  }

  Mesh of_face_set(const Ref& set) {
    Mesh mesh{{}, corners_of(set, length_)};
    outlines_.spend(set, mesh.corners.size(), 0);
    const auto add_loop = [&](model::Value indexes) {
      outlines_.spend(set, mesh.lines.emplace_back(closed(points_at(set, indexes, length_))).size(), 0);
    };
    for (const Ref& face : set.all("faces")) {
      add_loop(face.value("coordindex"));
      for (const model::Value hole : elements_of(face.value("innercoordindices"))) add_loop(hole);
    }
    return mesh;
  }

  // From a B-rep or a surface model down to its loops.
  void add_faces(Mesh& mesh, const Ref& item, int depth) {
    Line line = item["edgeelement"] ? line_along(item["edgeelement"], length_) : Line();
    for (const Ref& corner : item.all("polygon")) line.push_back(point_of(corner, length_));
    outlines_.spend(item, line.size(), depth);
    if (!line.empty()) return mesh.lines.push_back(item.slot("polygon") ? closed(std::move(line)) : std::move(line));
    for (const std::string_view parts :
         {"outer", "voids", "sbsmboundary", "fbsmfaces", "cfsfaces", "bounds", "bound", "edgelist"}) {
      for (const Ref& part : item.all(parts)) add_faces(mesh, part, depth + 1);
    }
  }

  IfcOutlines outlines_;
  double length_ = outlines_.scale.length;
};

}  // namespace

Mesh ifc_mesh(const Ref& product) {
  IfcSolids solids(product.file());
  // The others are axes, footprints, boxes and the like. Old files name none.
  for (const std::string_view wanted : {"body", "body-fallback", "facetation", ""}) {
    Mesh mesh;
    for (const Ref& representation : product["representation"].all("representations")) {
      if (base::equal_ignoring_case(representation.text("representationidentifier"), wanted))
        add_moved(mesh, solids.of_representation(representation, 0), {});
    }
    std::erase_if(mesh.lines, [](const Line& line) { return line.size() < 2; });
    if (!mesh.lines.empty() || !mesh.corners.empty()) return mesh;
  }
  return {};
}

}  // namespace stepgraph::toolbox::detail
