#include "change/diff/shapes/mesh_distance.hpp"

namespace stepgraph::comparing {
namespace {

Vector centre_of(const Triangle& triangle) { return scaled(sum(sum(triangle[0], triangle[1]), triangle[2]), 1.0 / 3); }

double distance_to_side(const Vector& point, const Vector& from, const Vector& to) {
  const Vector along = difference(to, from);
  const double square = dot(along, along);
  const double share = square > 0 ? std::clamp(dot(difference(point, from), along) / square, 0.0, 1.0) : 0;
  return length_of(difference(point, sum(from, scaled(along, share))));
}

double distance_to_triangle(const Vector& point, const Triangle& triangle) {
  const std::optional<Vector> normal = normal_of(triangle[0], triangle[1], triangle[2]);
  bool is_above_it = normal.has_value();
  double to_sides = HUGE_VAL;
  for (std::size_t corner = 0; corner < triangle.size(); ++corner) {
    const Vector& from = triangle[corner];
    const Vector& to = triangle[(corner + 1) % triangle.size()];
    to_sides = std::min(to_sides, distance_to_side(point, from, to));
    if (normal && dot(cross(difference(to, from), difference(point, from)), *normal) < 0) is_above_it = false;
  }
  return is_above_it ? std::abs(dot(difference(point, triangle[0]), *normal)) : to_sides;
}

/// Some triangles in a box, which are halved along its longest side until few are left.
class TriangleTree {
 public:
  explicit TriangleTree(std::span<Triangle> triangles) : triangles_(triangles) {
    for (const Triangle& triangle : triangles) {
      for (const Vector& corner : triangle) box_.add(corner);
    }
    constexpr std::size_t few = 8;
    if (triangles.size() <= few) return;
    const Vector size = difference(box_.most, box_.least);
    double Vector::*longest = size.x > size.y ? &Vector::x : &Vector::y;
    if (size.z > size.*longest) longest = &Vector::z;
    const std::size_t half = triangles.size() / 2;
    std::ranges::nth_element(triangles, triangles.begin() + static_cast<std::ptrdiff_t>(half), {},
                             [&](const Triangle& triangle) { return centre_of(triangle).*longest; });
    halves_.emplace_back(triangles.first(half));
    halves_.emplace_back(triangles.subspan(half));
  }

  bool comes_near(const Vector& point, double distance) const {
    for (double Vector::*axis : {&Vector::x, &Vector::y, &Vector::z}) {
      if (point.*axis < box_.least.*axis - distance || point.*axis > box_.most.*axis + distance) return false;
    }
    if (!halves_.empty()) return halves_[0].comes_near(point, distance) || halves_[1].comes_near(point, distance);
    return std::ranges::any_of(
        triangles_, [&](const Triangle& triangle) { return distance_to_triangle(point, triangle) <= distance; });
  }

 private:
  std::span<Triangle> triangles_;
  Box box_;
  std::vector<TriangleTree> halves_;
};

}  // namespace

bool lies_along(const std::vector<Triangle>& triangles, std::vector<Triangle> others, double distance) {
  const TriangleTree tree(others);
  for (const Triangle& triangle : triangles) {
    base::stop_if_cancelled();
    for (const Vector& point : {triangle[0], triangle[1], triangle[2], centre_of(triangle)}) {
      if (!tree.comes_near(point, distance)) return false;
    }
  }
  return true;
}

}  // namespace stepgraph::comparing
