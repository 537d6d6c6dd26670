#include "stepgraph/toolbox/placement.hpp"

#include "toolbox/core/vectors.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

bool has_direction(const Vector& a) { return std::isnormal(dot(a, a)); }
Vector normalised(const Vector& a) { return scaled(a, 1 / length_of(a)); }

}  // namespace

Placement Placement::at(const Vector& origin, const Vector& z_axis, const Vector& x_axis) {
  const Vector z = has_direction(z_axis) ? normalised(z_axis) : Vector{0, 0, 1};
  Vector y;
  for (const Vector& wanted : {x_axis, Vector{1, 0, 0}, Vector{0, 1, 0}}) {
    constexpr double parallel = 1e-20;
    y = has_direction(wanted) ? cross(z, normalised(wanted)) : Vector();
    if (dot(y, y) > parallel) break;
  }
  y = normalised(y);
  const Vector x = cross(y, z);
  return {{x.x, y.x, z.x, origin.x, x.y, y.y, z.y, origin.y, x.z, y.z, z.z, origin.z, 0, 0, 0, 1}};
}

Placement Placement::inverse() const {
  const std::array rows{cross(y_axis(), z_axis()), cross(z_axis(), x_axis()), cross(x_axis(), y_axis())};
  Placement result;
  for (std::size_t i = 0; i < 3; ++i) {
    const Vector row = scaled(rows[i], 1 / dot(x_axis(), rows[0]));
    result.matrix[4 * i] = row.x;
    result.matrix[4 * i + 1] = row.y;
    result.matrix[4 * i + 2] = row.z;
    result.matrix[4 * i + 3] = -dot(row, origin());
  }
  return result;
}

Placement Placement::operator*(const Placement& inner) const {
  Placement result{{}};
  for (std::size_t cell = 0; cell < 16; ++cell) {
    for (std::size_t k = 0; k < 4; ++k)
      result.matrix[cell] += matrix[cell / 4 * 4 + k] * inner.matrix[4 * k + cell % 4];
  }
  return result;
}

Vector Placement::operator*(const Vector& point) const {
  const auto row = [&](std::size_t i) { return dot({matrix[i], matrix[i + 1], matrix[i + 2]}, point) + matrix[i + 3]; };
  return {row(0), row(4), row(8)};
}

}  // namespace stepgraph::toolbox
