#pragma once

// Conversions between the public types and Eigen's. Eigen is slow to compile, so include this only in a source file
// that needs more than vectors.hpp has.

#include <Eigen/Core>

#include "stepgraph/toolbox/placement.hpp"

namespace stepgraph::toolbox::detail {

/// It is stored row by row, as a Placement is.
using PlacementMatrix = Eigen::Matrix<double, 4, 4, Eigen::RowMajor>;

inline Eigen::Vector3d to_eigen(const Vector& vector) { return {vector.x, vector.y, vector.z}; }
inline PlacementMatrix to_eigen(const Placement& placement) { return PlacementMatrix(placement.matrix.data()); }

inline Vector to_vector(const Eigen::Vector3d& vector) { return {vector.x(), vector.y(), vector.z()}; }
inline Placement to_placement(const PlacementMatrix& matrix) {
  Placement placement;
  PlacementMatrix::Map(placement.matrix.data()) = matrix;
  return placement;
}

}  // namespace stepgraph::toolbox::detail
