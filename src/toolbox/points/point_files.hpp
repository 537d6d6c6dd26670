#pragma once

// XYZ, CSV and PLY.

#include <array>

#include "base/log.hpp"
#include "base/output.hpp"
#include "stepgraph/toolbox/points.hpp"
#include "toolbox/core/vectors.hpp"

namespace stepgraph::toolbox::detail {

/// Sorts rows of numbers into layers.
class CloudBuilder {
 public:
  enum Field : std::uint8_t { x, y, z, nx, ny, nz, red, green, blue, intensity, fields };
  /// Each field's name, and others that it goes by.
  static const std::vector<std::vector<std::string_view>>& names();

  std::array<double, fields> row{};
  std::array<bool, fields> has{};
  /// What stands for full brightness. Zero to tell it from the values.
  double brightest = 0;
  PointCloud cloud{.unit = ""};

  void start_layer(const std::string& name);
  /// Takes `unit mm` and `layer NAME` from a comment.
  void take_remark(std::string_view remark);
  /// Adds `row` to the layer. Throws if a number is not finite.
  void add();
  PointCloud finish();

 private:
  std::map<std::string, std::size_t> layers_;
  std::size_t current_ = 0;
};

Box extent_of(const PointSet& layer);

/// The unit is empty if the file states none.
PointCloud read_point_file(std::string_view bytes, const std::string& encoding, base::Log& log);
PointCloud read_ply(std::string_view bytes, base::Log& log);

void write_point_file(const PointCloud& cloud, PointFormat format, base::Output& output, base::Log& log);

}  // namespace stepgraph::toolbox::detail
