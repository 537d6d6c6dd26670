#pragma once

// Units, points and frames, between a file's and the toolbox's.

#include <numbers>

#include "stepgraph/toolbox/placement.hpp"
#include "toolbox/core/file.hpp"
#include "toolbox/core/units.hpp"

namespace stepgraph::toolbox::detail {

inline constexpr double degrees_in_a_radian = 180 / std::numbers::pi;

Unit unit_of(const Ref& unit);
/// Of a measure with a unit.
std::optional<double> measure_of(const Ref& measure);

/// What a representation's numbers are to be multiplied by.
struct Scale {
  double length = 1;
  double angle = 1;
};
Scale scale_of(const Ref& representation);
/// The same for all of an IFC file.
Scale ifc_scale(File& file);

/// To 14 digits, so that 120 degrees, stored in radians, are 120 again.
double converted(double value, double factor);

Vector vector_of(model::Value list, double scale);
Vector point_of(const Ref& point, double scale);
Vector direction_of(const Ref& direction, const Vector& otherwise);
/// Of a placement or a transformation operator, in STEP or IFC.
Placement placement_of(const Ref& placement, double scale);

Ref add_placement(File& file, const Placement& placement, double scale, const std::string& name = {});
/// One that `unit_named` knows. All edits of a file share it.
Ref add_unit(File& file, const std::string& symbol);
inline Ref millimetre(File& file) { return add_unit(file, "mm"); }
inline Ref degree(File& file) { return add_unit(file, "deg"); }
/// Its angles are in radians.
Ref add_context(File& file, const std::string& unit = "mm", std::optional<double> uncertainty = 1e-6);
Ref add_measure_item(File& file, const std::string& name, double value, bool is_angle = false);

}  // namespace stepgraph::toolbox::detail
