#pragma once

// The curves that one formula describes.

#include "toolbox/siting/route.hpp"

namespace stepgraph::toolbox::detail::siting {

/// Its parameter counts the `step`, which must have a length.
RoutePointer straight_route(const Vector& start, const Vector& step);
/// It goes anticlockwise from the frame's x axis. Its parameter is an angle, of which one unit has `radians_in_unit`.
RoutePointer circular_route(const Placement& frame, double radius, double radians_in_unit);

/// These read an IfcLine, an IfcConic and an IfcPolynomialCurve.
RoutePointer read_line(const Ref& line);
RoutePointer read_conic(const Ref& conic);
RoutePointer read_polynomial(const Ref& curve);
/// Sine and cosine spirals take their wavelength from the segment that uses them, and have no shape without one.
RoutePointer read_spiral(const Ref& spiral, std::optional<double> segment_length);

}  // namespace stepgraph::toolbox::detail::siting
