#pragma once

// Files of points: XYZ, CSV and PLY.

#include "base/log.hpp"
#include "base/output.hpp"
#include "stepgraph/toolbox/points.hpp"
#include "toolbox/core/vectors.hpp"

namespace stepgraph::toolbox::detail {

/// Returns the box around the layer's points, in the cloud's unit and frame.
Box extent_of(const PointSet& layer);

/// The content tells the format. The cloud's unit is empty if the file states none.
PointCloud read_point_file(std::string_view bytes, const std::string& encoding, base::Log& log);

/// Normals, colours and intensities are written only if all points have them.
void write_point_file(const PointCloud& cloud, PointFormat format, base::Output& output, base::Log& log);

}  // namespace stepgraph::toolbox::detail
