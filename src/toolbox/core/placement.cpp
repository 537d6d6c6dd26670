#include "stepgraph/toolbox/placement.hpp"

#include <Eigen/LU>

#include "toolbox/core/eigen.hpp"
#include "toolbox/core/vectors.hpp"

namespace stepgraph::toolbox {
namespace {

// Returns the y axis for a z axis of length one. Where `x_axis` gives none, the outer frame's x or y axis stands in.
Vector y_axis_for(const Vector& z_axis, const Vector& x_axis) {
  constexpr double parallel = 1e-20;
  for (const Vector& wanted : {x_axis, Vector{1, 0, 0}}) {
    const Vector y_axis = detail::cross(z_axis, detail::normalised(wanted).value_or(Vector()));
    if (detail::dot(y_axis, y_axis) > parallel) return detail::normalised(y_axis).value_or(y_axis);
  }
  const Vector y_axis = detail::cross(z_axis, {0, 1, 0});
  return detail::normalised(y_axis).value_or(y_axis);
}

}  // namespace

Placement Placement::at(const Vector& origin, const Vector& z_axis, const Vector& x_axis) {
  const Vector z = detail::normalised(z_axis).value_or(Vector{0, 0, 1});
  const Vector y = y_axis_for(z, x_axis);
  const Vector x = detail::cross(y, z);
  return {{x.x, y.x, z.x, origin.x,  //
           x.y, y.y, z.y, origin.y,  //
           x.z, y.z, z.z, origin.z,  //
           0, 0, 0, 1}};
}

// A placement may scale or mirror, so its inverse is not just the transpose.
Placement Placement::inverse() const {
  const Eigen::Matrix3d axes = detail::to_eigen(*this).topLeftCorner<3, 3>();
  const Eigen::Matrix<double, 3, 3, Eigen::RowMajor> back = axes.inverse();
  detail::PlacementMatrix result = detail::PlacementMatrix::Identity();
  result.topLeftCorner<3, 3>() = back;
  result.topRightCorner<3, 1>() = -(back * detail::to_eigen(origin())).eval();
  return detail::to_placement(result);
}

Placement Placement::operator*(const Placement& inner) const {
  const detail::PlacementMatrix product = detail::to_eigen(*this) * detail::to_eigen(inner);
  // Adding zero turns -0 into 0.
  return detail::to_placement(product.array() + 0.0);
}

Vector Placement::operator*(const Vector& point) const {
  const auto cells = detail::PlacementMatrix::Map(matrix.data());
  return detail::to_vector(cells.topLeftCorner<3, 3>() * detail::to_eigen(point) + cells.topRightCorner<3, 1>());
}

}  // namespace stepgraph::toolbox
