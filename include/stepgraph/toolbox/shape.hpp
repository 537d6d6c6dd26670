#pragma once

#include <map>

#include "stepgraph/toolbox/assembly.hpp"

namespace stepgraph::toolbox {

/// A surface, a curve, a point or a frame, in its component's frame.
struct Geometry {
  /// `plane`, `cylinder`, `cone`, `sphere`, `torus`, `extrusion`, `revolution`, `line`, `circle`, `ellipse`, `spline`,
  /// `polyline`, `mesh`, `point`, `frame` or `other`.
  std::string kind;
  std::string name;
  /// Its z axis is a plane's normal, a line's direction, or the axis of what is round.
  std::optional<Placement> placement;
  /// Those of `radius`, `semi_angle`, `major_radius` and `minor_radius` that it has.
  std::map<std::string, double> parameters;
  std::uint64_t instance = 0;
};

struct Edge {
  Geometry curve;
  Vector start;
  Vector end;
  std::uint64_t instance = 0;
};

struct Face {
  Geometry surface;
  /// Whether it looks against its surface's normal, as the wall of a hole does.
  bool is_reversed = false;
  std::optional<Colour> colour;
  std::vector<Edge> edges;
  std::uint64_t instance = 0;
};

struct Body {
  std::string name;
  /// `solid`, `sheet` or `mesh`.
  std::string kind;
  std::optional<Colour> colour;
  std::vector<Face> faces;
  std::uint64_t instance = 0;
};

/// What there is to draw.
struct Mesh {
  /// Points along each edge.
  std::vector<std::vector<Vector>> lines;
  /// Three for each triangle of the file's own tessellation. Exact faces are not meshed.
  std::vector<Vector> corners;
};

/// A component's own shape, without its children's.
class STEPGRAPH_API Shapes {
 public:
  std::vector<Body> bodies(const Component& component) const;
  /// Of all bodies, each once.
  std::vector<Face> faces(const Component& component) const;
  std::vector<Edge> edges(const Component& component) const;
  /// The ends of the edges, and the points that stand alone.
  std::vector<Vector> points(const Component& component) const;
  Mesh mesh(const Component& component) const;
  /// Datum planes, axes and the like, which are no part of the shape.
  std::vector<Geometry> supplemental(const Component& component) const;

  /// Adds a `plane`, or a `cylinder` with its `radius`, as supplemental geometry. Features can then be made of it.
  Geometry add(const Component& component, const Geometry& geometry);
  /// Leaves what a customer may see. Bodies, measured points, graphical PMI and validation properties go from the whole
  /// document. The structure, placements, supplemental geometry, features, GD&T, mechanisms and classes stay.
  void remove_all();

 private:
  friend detail::Tree;
  explicit Shapes(detail::Tree* tree) : tree_(tree) {}
  detail::Tree* tree_;
};

}  // namespace stepgraph::toolbox
