#pragma once

// What the readers of XYZ, CSV and PLY share.

#include <array>
#include <map>

#include "base/log.hpp"
#include "stepgraph/toolbox/points.hpp"

namespace stepgraph::toolbox::detail {

/// Sorts rows of numbers into layers. A reader says which fields there are, and then fills and adds one row at a time.
class CloudBuilder {
 public:
  enum Field : std::uint8_t { x, y, z, nx, ny, nz, red, green, blue, intensity, field_count };
  /// Returns each field's name, followed by others that it goes by.
  static const std::vector<std::vector<std::string_view>>& names();

  std::array<bool, field_count> has{};
  std::array<double, field_count> row{};
  /// This stands for full brightness. If it is zero, or too small, the values tell.
  double brightest = 0;
  PointCloud cloud{.unit = ""};

  /// Makes later rows go to the layer of that name, which may have been started before.
  void start_layer(const std::string& name);
  /// Takes `unit mm` and `layer NAME` from a comment.
  void take_remark(std::string_view remark);
  /// Adds `row` to the layer. It throws if a number is not finite, or a colour is out of range.
  void add_row();
  /// Returns the layers that have points, with colours from 0 to 1.
  PointCloud finish();

 private:
  double full_brightness() const;

  std::map<std::string, std::size_t> layer_indices_;
  std::size_t current_layer_ = 0;
};

/// Each of these throws a located Error at a bad row.
PointCloud read_xyz(std::string_view text, base::Log& log);
PointCloud read_point_table(std::string_view text, base::Log& log);
PointCloud read_ply(std::string_view bytes, base::Log& log);

}  // namespace stepgraph::toolbox::detail
