#pragma once

// Routes that add heights, cant or offsets to another. They keep the distances of that other route.

#include "toolbox/siting/joined_routes.hpp"

namespace stepgraph::toolbox::detail::siting {

/// An IfcCurveSegment, which has been moved to its placement.
struct CurveSegment {
  Ref instance;
  Placement placement;
  Stretch stretch;
};
using CurveSegments = std::vector<CurveSegment>;

/// Reads an IfcGradientCurve. In its segments, x is the distance along the base and y is the height.
RoutePointer read_gradient_curve(const Ref& curve, RoutePointer base, CurveSegments segments);
/// Reads an IfcSegmentedReferenceCurve. The placements of its segments say how far the base is raised and tilted.
RoutePointer read_cant_curve(const Ref& curve, RoutePointer base, CurveSegments segments);
/// Reads an IfcOffsetCurveByDistances or an IfcOffsetCurve2D.
RoutePointer read_offset_curve(const Ref& curve, RoutePointer base);

}  // namespace stepgraph::toolbox::detail::siting
