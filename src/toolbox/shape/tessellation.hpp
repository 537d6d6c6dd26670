#pragma once

// Points that are named by their index in a list, in STEP and in IFC.

#include "toolbox/shape/mesh.hpp"

namespace stepgraph::toolbox::detail {

/// The points of a tessellation or of an indexed curve.
class IndexedPoints {
 public:
  /// `owner` goes into `bad_indexes` as soon as an index names no point.
  IndexedPoints(const Ref& owner, double scale, BadIndexes& bad_indexes);

  std::optional<Vector> at(model::Value index) const;
  /// Returns the points that a list of indexes names, or none at all if one is missing.
  Line line_at(model::Value indexes) const;

 private:
  Ref owner_;
  double scale_;
  BadIndexes& bad_indexes_;
  std::span<const model::Value> points_;
  /// If there are any, an index names one of these, and that names the point.
  std::span<const model::Value> chosen_;
};

/// Returns three corners for each triangle of a tessellated face or surface set. A triangle with a missing corner is
/// left out, and the rest of its strip or fan stays.
std::vector<Vector> triangle_corners_of(const Ref& face, double scale, BadIndexes& bad_indexes);

}  // namespace stepgraph::toolbox::detail
