#pragma once

// Arithmetic on the public Vector. The products are Eigen's, behind declarations that are quick to compile.

#include <cmath>
#include <numbers>
#include <optional>

#include "stepgraph/toolbox/placement.hpp"

namespace stepgraph::toolbox::detail {

inline constexpr double degrees_in_a_radian = 180 / std::numbers::pi;

inline Vector scaled(const Vector& a, double factor) { return {a.x * factor, a.y * factor, a.z * factor}; }
inline Vector sum(const Vector& a, const Vector& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Vector difference(const Vector& a, const Vector& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }

double dot(const Vector& a, const Vector& b);
Vector cross(const Vector& a, const Vector& b);
double length_of(const Vector& a);
/// Returns the vector of length one in the same direction, or nothing if its length is zero or not finite.
std::optional<Vector> normalised(const Vector& a);

/// Returns a rotation about the x, y or z axis, which are 0, 1 and 2. Quarter turns come out exact.
Placement turn_about(int axis, double degrees);

/// A box around points, with its sides along the axes.
struct Box {
  Vector least{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  Vector most{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void add(const Vector& point) {
    least = {std::fmin(least.x, point.x), std::fmin(least.y, point.y), std::fmin(least.z, point.z)};
    most = {std::fmax(most.x, point.x), std::fmax(most.y, point.y), std::fmax(most.z, point.z)};
  }
};

}  // namespace stepgraph::toolbox::detail
