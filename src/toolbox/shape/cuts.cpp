#include "toolbox/shape/cuts.hpp"

#include <algorithm>

namespace stepgraph::toolbox::detail {
namespace {

// A ray along x leaves a point that is inside through an odd number of sides.
bool encloses(const Line& boundary, const Vector& point) {
  bool is_inside = false;
  for (std::size_t i = 1; i < boundary.size(); ++i) {
    const Vector& from = boundary[i - 1];
    const Vector& to = boundary[i];
    if ((from.y > point.y) == (to.y > point.y)) continue;
    if (point.x < std::lerp(from.x, to.x, (point.y - from.y) / (to.y - from.y))) is_inside = !is_inside;
  }
  return is_inside;
}

}  // namespace

Line cut_at_plane(const Line& line, double side) {
  Line kept;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const Vector& point = line[i];
    if (i > 0 && line[i - 1].z * point.z < 0) {
      const Vector& before = line[i - 1];
      kept.push_back(sum(before, scaled(difference(point, before), before.z / (before.z - point.z))));
    }
    if (side * point.z >= 0) kept.push_back(point);
  }
  const bool is_a_loop = !line.empty() && line.front() == line.back();
  return is_a_loop ? closed(std::move(kept)) : kept;
}

// A boundary often runs along the very faces that it cuts.
bool is_near_or_in(const Line& boundary, const Vector& point) {
  constexpr double gap = 0.01;
  constexpr std::array<Vector, 4> steps{{{gap, gap}, {gap, -gap}, {-gap, gap}, {-gap, -gap}}};
  return std::ranges::any_of(steps, [&](const Vector& step) { return encloses(boundary, sum(point, step)); });
}

}  // namespace stepgraph::toolbox::detail
