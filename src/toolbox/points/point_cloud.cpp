// A cloud as a value: its extent, and the same points in another unit or frame.

#include "base/boundary.hpp"
#include "toolbox/core/eigen.hpp"
#include "toolbox/core/units.hpp"
#include "toolbox/points/point_files.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

// Eigen's own product sums in an order that depends on the processor's vectors. Column by column, the last digit of a
// point is the same everywhere.
void transform_all(std::vector<Vector>& vectors, const Eigen::Matrix3d& linear, const Eigen::Vector3d& shift) {
  for (Vector& vector : vectors)
    vector = to_vector(linear.col(0) * vector.x + linear.col(1) * vector.y + linear.col(2) * vector.z + shift);
}

}  // namespace

Box detail::extent_of(const PointSet& layer) {
  Box box;
  for (const Vector& point : layer.points) box.add(point);
  return box;
}

PointCloud PointCloud::in_unit(const std::string& other) const {
  return base::guarded([&] {
    const double factor = length_factor(unit) / length_factor(other);
    PointCloud result = *this;
    result.unit = other;
    for (PointSet& layer : result.layers) {
      for (Vector& point : layer.points) point = scaled(point, factor);
    }
    return result;
  });
}

PointCloud PointCloud::placed() const {
  return base::guarded([&] {
    const Eigen::Matrix3d rotation = to_eigen(placement).topLeftCorner<3, 3>();
    const Eigen::Vector3d shift = to_eigen(placement.origin()) / length_factor(unit);
    PointCloud result = *this;
    result.placement = {};
    for (PointSet& layer : result.layers) {
      transform_all(layer.points, rotation, shift);
      transform_all(layer.normals, rotation, Eigen::Vector3d::Zero());
    }
    return result;
  });
}

}  // namespace stepgraph::toolbox
