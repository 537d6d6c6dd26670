#include "toolbox/siting/linear_placements.hpp"

namespace stepgraph::toolbox::detail::siting {
namespace {

// Returns the route's own frame, moved by the offsets.
Placement frame_at_point(const Ref& point, Routes& routes) {
  const Route& route = routes.of(required(point, "basiscurve"));
  const double distance = distance_in(point, "distancealong", route);
  if (const double overshoot = route.extent().overshoot(distance); overshoot > slack)
    throw Unworkable(point, fmt::format("lies {:.9g} mm past the end of its curve", overshoot));
  return route.at(distance) * Placement::at(offsets_of(point));
}

// Stated axes are taken in the coordinates of the curve, as exporters write them: (0, 0, 1) is plumb on any slope.
Placement with_stated_axes(const Placement& frame, const Ref& relative) {
  const Vector x_axis = direction_of(relative["refdirection"], frame.x_axis());
  if (relative["axis"]) return Placement::at(frame.origin(), direction_of(relative["axis"], frame.z_axis()), x_axis);
  return relative["refdirection"] ? upright_frame(frame.origin(), x_axis) : frame;
}

// The standard can also be read to say that stated axes turn with the curve. A Cartesian position shows what was meant.
Placement worked_out_frame(const Ref& placement, const std::optional<Placement>& stated, Routes& routes) {
  const Ref relative = required(placement, "relativeplacement");
  const Placement frame = frame_at_point(required(relative, "location"), routes);
  const double gap = stated ? length_of(difference(stated->origin(), frame.origin())) : 0;
  if (gap > slack) {
    warn(placement, "lies {:.6g} mm from its own Cartesian position, which is not used", gap);
  } else if (stated && relative.either({"axis", "refdirection"})) {
    return Placement::at(frame.origin(), stated->z_axis(), stated->x_axis());
  }
  if (relative["refdirection"] && frame.x_axis() != Vector{1, 0, 0})
    note(relative, "states its x axis, which is taken as it is and not turned with the curve");
  return with_stated_axes(frame, relative);
}

}  // namespace

Placement frame_along_curve(const Ref& placement, Routes& routes) {
  std::optional<Placement> stated;
  if (placement["cartesianposition"]["location"]) stated = required_frame(placement, "cartesianposition");
  try {
    return worked_out_frame(placement, stated, routes);
  } catch (const Unworkable& reason) {
    if (!stated) throw;
    note(placement, "is put at its Cartesian position, as {}", reason.what());
    return *stated;
  }
}

}  // namespace stepgraph::toolbox::detail::siting
