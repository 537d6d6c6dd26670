#pragma once

// Units, points and frames, between a file's and the toolbox's.

#include "stepgraph/toolbox/placement.hpp"
#include "toolbox/file.hpp"

namespace stepgraph::toolbox::detail {

/// A file's unit in millimetres, degrees and kilograms.
struct Unit {
  double factor = 1;
  /// The power of each of those that it has.
  std::map<std::string, double> powers;

  std::string name() const;
};
Unit unit_of(const Ref& unit);
/// Of a measure with a unit.
std::optional<double> measure_of(const Ref& measure);

/// What a representation's numbers are to be multiplied by.
struct Scale {
  double length = 1;
  double angle = 1;
};
Scale scale_of(const Ref& representation);

Vector point_of(const Ref& point, double scale);
Vector direction_of(const Ref& direction, const Vector& otherwise);
/// Of a placement or a transformation operator, in STEP or IFC.
Placement placement_of(const Ref& placement, double scale);

Ref add_placement(File& file, const Placement& placement, double scale, const std::string& name = {});
/// Of the file's own edits.
Ref millimetre(File& file);
Ref degree(File& file);
Ref add_context(File& file);

}  // namespace stepgraph::toolbox::detail
