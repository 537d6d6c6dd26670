#pragma once

#include <array>

#include "stepgraph/export.hpp"

/// CAD data in the terms of its users. Lengths are in millimetres and angles in degrees, whatever a file's units.
/// A field named `instance` is the number of the STEP instance that a thing stands for, and is ignored when adding.
namespace stepgraph::toolbox {

struct Vector {
  double x = 0;
  double y = 0;
  double z = 0;

  bool operator==(const Vector&) const = default;
};

/// Where one frame lies in another.
struct STEPGRAPH_API Placement {
  /// Row by row. The last column is the origin.
  std::array<double, 16> matrix{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

  /// The axes need not have a length of one, and `x_axis` is made square to `z_axis`.
  static Placement at(const Vector& origin, const Vector& z_axis = {0, 0, 1}, const Vector& x_axis = {1, 0, 0});

  Vector origin() const { return {matrix[3], matrix[7], matrix[11]}; }
  Vector x_axis() const { return {matrix[0], matrix[4], matrix[8]}; }
  Vector y_axis() const { return {matrix[1], matrix[5], matrix[9]}; }
  Vector z_axis() const { return {matrix[2], matrix[6], matrix[10]}; }

  Placement inverse() const;
  /// From a frame or a point within this one to the same in the outer frame.
  Placement operator*(const Placement& inner) const;
  Vector operator*(const Vector& point) const;
};

}  // namespace stepgraph::toolbox
