#pragma once

/// \file
/// Points, directions and frames.

#include <array>

#include "stepgraph/export.hpp"

/// Gives CAD data in the terms of its users. Lengths are in millimetres and angles in degrees, whatever a file's units.
/// A field named `instance` is the number of the STEP instance that a thing stands for, and is ignored when adding.
namespace stepgraph::toolbox {

/// A point or a direction.
struct Vector {
  double x = 0;  ///< This is its coordinate along the x axis.
  double y = 0;  ///< This is its coordinate along the y axis.
  double z = 0;  ///< This is its coordinate along the z axis.

  /// Compares the coordinates exactly.
  bool operator==(const Vector&) const = default;
};

/// Says where one frame lies in another. By default the two are the same.
///
/// \code
/// using namespace stepgraph::toolbox;
/// const Placement on_its_side = Placement::at({0, 0, 10}, {0, 1, 0});
/// const Vector tip = on_its_side * Vector{0, 0, 5};  // (0, 5, 10)
/// \endcode
struct STEPGRAPH_API Placement {
  /// The 4 by 4 matrix is stored row by row. Its last column is the origin.
  std::array<double, 16> matrix{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

  /// Makes a frame. The axes need not have a length of one, and `x_axis` is made square to `z_axis`.
  static Placement at(const Vector& origin, const Vector& z_axis = {0, 0, 1}, const Vector& x_axis = {1, 0, 0});

  /// Returns its origin in the outer frame.
  Vector origin() const { return {matrix[3], matrix[7], matrix[11]}; }
  /// Returns its x axis in the outer frame.
  Vector x_axis() const { return {matrix[0], matrix[4], matrix[8]}; }
  /// Returns its y axis in the outer frame.
  Vector y_axis() const { return {matrix[1], matrix[5], matrix[9]}; }
  /// Returns its z axis in the outer frame.
  Vector z_axis() const { return {matrix[2], matrix[6], matrix[10]}; }

  /// Returns where the outer frame lies in this one.
  Placement inverse() const;
  /// Takes a frame that lies within this one to the outer frame.
  Placement operator*(const Placement& inner) const;
  /// Takes a point that lies within this frame to the outer one.
  Vector operator*(const Vector& point) const;
};

}  // namespace stepgraph::toolbox
