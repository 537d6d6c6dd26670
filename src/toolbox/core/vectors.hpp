#pragma once

#include <cmath>

#include "stepgraph/toolbox/placement.hpp"

namespace stepgraph::toolbox::detail {

inline double dot(const Vector& a, const Vector& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline Vector cross(const Vector& a, const Vector& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline Vector scaled(const Vector& a, double factor) { return {a.x * factor, a.y * factor, a.z * factor}; }
inline Vector sum(const Vector& a, const Vector& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Vector difference(const Vector& a, const Vector& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline double length_of(const Vector& a) { return std::sqrt(dot(a, a)); }

/// A box around points, with its sides along the axes.
struct Box {
  Vector least{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  Vector most{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void add(const Vector& one) {
    least = {std::fmin(least.x, one.x), std::fmin(least.y, one.y), std::fmin(least.z, one.z)};
    most = {std::fmax(most.x, one.x), std::fmax(most.y, one.y), std::fmax(most.z, one.z)};
  }
};

}  // namespace stepgraph::toolbox::detail
