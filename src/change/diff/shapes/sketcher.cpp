// Goes from a body down to its faces, edges and polygons, and makes a mark of each.

#include "base/limits.hpp"
#include "change/diff/shapes/mark_writer.hpp"
#include "toolbox/shape/curves.hpp"
#include "toolbox/shape/shape.hpp"
#include "toolbox/shape/tessellation.hpp"

namespace stepgraph::comparing {
namespace {

/// What the edges of a face come to. It ties them to that face, and does not depend on where a loop starts.
class FaceOutline {
 public:
  void add(const Line& line) {
    for (std::size_t i = 1; i < line.size(); ++i) {
      const double step = length_of(difference(line[i], line[i - 1]));
      length_ += step;
      moment_ = sum(moment_, scaled(sum(line[i], line[i - 1]), step / 2));
      circulation_ = sum(circulation_, cross(line[i - 1], line[i]));
    }
  }
  Vector centre() const { return length_ > 0 ? scaled(moment_, 1 / length_) : Vector(); }
  /// This tells on which side of its edges a face lies, where its surface is closed. It is a length.
  Vector winding() const { return length_ > 0 ? scaled(circulation_, 0.5 / length_) : Vector(); }

 private:
  double length_ = 0;
  Vector moment_;
  Vector circulation_;
};

class Sketcher {
 public:
  Sketcher(const ShapeItem& placed, const Tolerances& tolerances) : placed_(placed), tolerances_(tolerances) {}

  Sketch sketch() && {
    const bool is_solid = placed_.item.is_any_of({"solid_model", "tessellated_solid", "ifcsolidmodel"});
    add_item(placed_.item, mix(placed_.role, is_solid ? 1 : 0), 0);
    if (!bad_indexes_.empty()) sketch_.give_up();
    return std::move(sketch_);
  }

 private:
  MarkWriter start(Digest role, std::string_view what, Mark::Order order = Mark::Order::fixed) const {
    return {placed_, tolerances_, mix(role, digest_of(what)), order};
  }
  Vector vertex_at(const Ref& vertex) const { return point_of(vertex["vertex_geometry"], placed_.scale.length); }
  double length_in(const Ref& item, std::string_view attribute) const {
    return item.number(attribute).value_or(NAN) * placed_.scale.length;
  }

  bool may_go_on(int depth) {
    base::stop_if_cancelled();
    const bool is_within_limits =
        depth <= base::limits::nesting && ++steps_ <= placed_.item.file().model->instances().size();
    if (!is_within_limits) sketch_.give_up();
    return is_within_limits;
  }

  void add_item(const Ref& item, Digest role, int depth) {
    if (!may_go_on(depth)) return;
    if (item.slot("first_operand")) {
      add_boolean(item, role, depth);
    } else if (item.is_any_of({"tessellated_face", "tessellated_surface_set", "ifctessellatedfaceset"}) &&
               !item.slot("ctriangles")) {
      add_tessellation(item, role);
    } else if (item.is_any_of({"face", "ifcface"})) {
      add_face(item, role);
    } else if (item.slot("edge_geometry")) {
      add_edge(item, role);
    } else if (!add_members(item, role, depth)) {
      start(role, "records").records(item).add_to(sketch_);
    }
  }

  // Returns whether the item is one that holds others.
  bool add_members(const Ref& item, Digest role, int depth) {
    if (item.text("orientation") == "f") role = mix(role, digest_of("reversed"));
    bool has_members = false;
    for (const std::string_view attribute : {"outer", "voids", "sbsm_boundary", "fbsm_faces", "cfs_faces", "items",
                                             "closed_shell_element", "open_shell_element", "tree_root_expression"}) {
      for (const Ref& member : item.all(attribute)) {
        add_item(member, role, depth + 1);
        has_members = true;
      }
    }
    return has_members;
  }

  // Exporters chain a cut for each hole. Steps of one operator may come in any order, and others may not.
  void add_boolean(Ref result, Digest role, int depth) {
    std::string last_operator;
    for (; result.slot("first_operand") && may_go_on(depth); result = result["first_operand"]) {
      const std::string operation = result.text("operator");
      if (operation != last_operator) role = mix(role, digest_of(operation));
      last_operator = operation;
      add_item(result["second_operand"], mix(role, digest_of("operand")), depth + 1);
    }
    add_item(result, role, depth + 1);
  }

  void add_polygon(std::span<const Vector> corners, Digest role) {
    MarkWriter mark = start(role, "polygon", Mark::Order::cyclic);
    for (const Vector& corner : corners) mark.point(corner);
    mark.add_to(sketch_);
  }

  void add_tessellation(const Ref& item, Digest role) {
    const std::vector<Vector> corners = triangle_corners_of(item, placed_.scale.length, bad_indexes_);
    for (std::size_t first = 0; first < corners.size(); first += 3)
      add_polygon(std::span(corners).subspan(first, 3), role);
    const IndexedPoints points(item, placed_.scale.length, bad_indexes_);
    const Refs faces = item.all("faces");
    for (const Ref& face : faces) {
      add_polygon(points.line_at(face.value("coordindex")), role);
      for (const model::Value hole : elements_of(face.value("innercoordindices")))
        add_polygon(points.line_at(hole), mix(role, digest_of("hole")));
    }
    if (corners.empty() && faces.empty()) start(role, "records").records(item).add_to(sketch_);
  }

  void add_face(const Ref& oriented, Digest role) {
    const Ref face = oriented["face_element"] ? oriented["face_element"] : oriented;
    if (oriented.text("orientation") == "f") role = mix(role, digest_of("reversed"));
    const Refs bounds = face.all("bounds");
    std::map<Ref, int> uses;
    for (const Ref& bound : bounds) {
      for (const Ref& use : bound["bound"].all("edge_list")) ++uses[use["edge_element"]];
    }

    FaceOutline outline;
    for (const Ref& bound : bounds) {
      const Ref loop = bound["bound"];
      const bool is_reversed = bound.text("orientation") == "f";
      if (loop.slot("polygon")) {
        Line corners;
        for (const Ref& corner : loop.all("polygon")) corners.push_back(point_of(corner, placed_.scale.length));
        if (is_reversed) std::ranges::reverse(corners);
        add_polygon(corners, role);
        outline.add(closed(corners));
      } else if (!loop.slot("edge_list") && !loop.slot("loop_vertex")) {
        start(role, "loop").records(loop).add_to(sketch_);
      }
      for (const Ref& use : loop.all("edge_list")) {
        // A seam has the face on both its sides, and lies wherever the exporter likes.
        if (uses[use["edge_element"]] > 1) continue;
        Line line = add_edge(use["edge_element"], role);
        if (is_reversed != (use.text("orientation") == "f")) std::ranges::reverse(line);
        outline.add(line);
      }
    }
    if (const Ref surface = face.either({"face_geometry", "face_surface"}))
      add_surface(surface, face.text("same_sense") == "f", outline, role);
  }

  // A frame may lie anywhere on a plane or along an axis, so those are given where the face is.
  void add_surface(const Ref& surface, bool is_reversed, const FaceOutline& outline, Digest role) {
    const Placement frame = placement_of(surface["position"], placed_.scale.length);
    const Vector axis = frame.z_axis();
    const double height = dot(difference(outline.centre(), frame.origin()), axis);
    if (surface.is_any_of({"plane", "ifcplane"})) {
      MarkWriter mark = start(role, "plane");
      mark.point(difference(outline.centre(), scaled(axis, height))).direction(scaled(axis, is_reversed ? -1 : 1));
      mark.add_to(sketch_);
      return;
    }

    role = mix(role, is_reversed ? 1 : 0);
    MarkWriter mark = start(mix(role, digest_of(surface.entity_name())), "surface");
    const Vector on_axis = sum(frame.origin(), scaled(axis, height));
    const Vector winding = outline.winding();
    mark.point(outline.centre()).point(sum(outline.centre(), winding));
    if (surface.is_any_of({"cylindrical_surface", "ifccylindricalsurface"})) {
      mark.point(on_axis).axis(axis).length(length_in(surface, "radius"));
    } else if (surface.is("conical_surface")) {
      const double angle = surface.number("semi_angle").value_or(NAN) * placed_.scale.angle / degrees_in_a_radian;
      mark.point(on_axis).direction(axis).angle(angle).length(length_in(surface, "radius") + height * std::tan(angle));
    } else if (surface.is_any_of({"spherical_surface", "ifcsphericalsurface"})) {
      mark.point(frame.origin()).length(length_in(surface, "radius"));
    } else if (surface.slot("major_radius") && !surface.slot("select_outer")) {
      mark.point(frame.origin()).axis(axis);
      mark.length(length_in(surface, "major_radius")).length(length_in(surface, "minor_radius"));
    } else {
      mark.records(surface);
    }
    mark.add_to(sketch_);
  }

  // Returns some points along the edge, from its start to its end.
  Line add_edge(const Ref& edge, Digest role) {
    Ref curve = edge["edge_geometry"];
    bool is_reversed = edge.text("same_sense") == "f";
    if (curve["curve_3d"]) curve = curve["curve_3d"];
    if (curve.slot("sense_agreement")) {
      if (curve.text("sense_agreement") == "f") is_reversed = !is_reversed;
      curve = curve["basis_curve"];
    }
    Line line{vertex_at(edge["edge_start"]), vertex_at(edge["edge_end"])};
    if (is_reversed) std::ranges::reverse(line);
    if (curve.is_any_of({"line", "ifcline"})) {
      const Vector along = normalised(direction_of(curve["dir"]["orientation"], {})).value_or(Vector());
      const Vector to_middle =
          difference(scaled(sum(line[0], line[1]), 0.5), point_of(curve["pnt"], placed_.scale.length));
      MarkWriter mark = start(role, "line", Mark::Order::reversible);
      mark.point(line[0]).point(line[1]).length(length_of(cross(to_middle, along))).add_to(sketch_);
    } else if (curve.is_any_of({"circle", "ellipse", "ifccircle", "ifcellipse"})) {
      line = add_arc(Conic::of(curve, placed_.scale.length), line[0], line[1], role);
    } else {
      start(role, "curve").point(line[0]).point(line[1]).records(curve ? curve : edge).add_to(sketch_);
    }
    if (is_reversed) std::ranges::reverse(line);
    return line;
  }

  // Five points settle a conic. A whole one may start anywhere, so that is given by its axes.
  Line add_arc(const Conic& conic, const Vector& from, const Vector& to, Digest role) {
    constexpr double turn = 2 * std::numbers::pi;
    constexpr int steps = 4;
    const Placement into_frame = conic.frame.inverse();
    const auto angle_of = [&](const Vector& point) {
      const Vector inside = into_frame * point;
      return std::atan2(inside.y * conic.x_radius, inside.x * conic.y_radius);
    };
    constexpr double widest_seam = 1e-7;
    const bool is_whole = length_of(difference(from, to)) < widest_seam;
    const double first = is_whole ? 0 : angle_of(from);
    const double sweep = is_whole ? turn : std::fmod(angle_of(to) - first + turn, turn);
    Line line;
    for (int step = 0; step <= steps; ++step) line.push_back(conic.at(first + sweep * step / steps));

    MarkWriter mark = start(role, is_whole ? "ring" : "arc", Mark::Order::reversible);
    if (is_whole) {
      mark.point(conic.frame.origin()).axis(conic.frame.z_axis()).length(conic.x_radius).length(conic.y_radius);
      mark.length(length_of(difference(from, conic.at(angle_of(from)))));
      if (conic.x_radius != conic.y_radius) mark.axis(conic.frame.x_axis());
    } else {
      mark.point(from);
      for (const Vector& point : line) mark.point(point);
      mark.point(to);
    }
    mark.add_to(sketch_);
    return line;
  }

  const ShapeItem& placed_;
  const Tolerances& tolerances_;
  Sketch sketch_;
  BadIndexes bad_indexes_;
  std::size_t steps_ = 0;
};

}  // namespace

Sketch sketch_of(const ShapeItem& placed, const Tolerances& tolerances) {
  return Sketcher(placed, tolerances).sketch();
}

}  // namespace stepgraph::comparing
