#include "change/diff/shapes/mark_writer.hpp"

#include "base/limits.hpp"
#include "toolbox/shape/curves.hpp"

namespace stepgraph::comparing {
namespace {

/// This is the tolerance of weights, knots and other numbers that have no unit.
constexpr double plain_tolerance = 1e-7;

bool is_named_like(const express::DefinedType* type, std::string_view step_name, std::string_view ifc_name) {
  for (; type != nullptr; type = type->renamed()) {
    if (type->name == step_name || type->name == ifc_name) return true;
  }
  return false;
}

}  // namespace

MarkWriter& MarkWriter::point(const Vector& point) {
  mark_.points.push_back(scaled(placed_.frame * point, 1 / tolerances_.millimetres));
  return *this;
}

MarkWriter& MarkWriter::length(double length) {
  mark_.numbers.push_back(length * magnification_of(placed_.frame) / tolerances_.millimetres);
  return *this;
}

MarkWriter& MarkWriter::angle(double radians) {
  mark_.numbers.push_back(radians / tolerances_.radians);
  return *this;
}

MarkWriter& MarkWriter::direction(const Vector& direction) {
  write_numbers(direction_in(placed_.frame, direction), tolerances_.radians);
  return *this;
}

// The products of its coordinates are the same for either sign.
MarkWriter& MarkWriter::axis(const Vector& direction) {
  const Vector along = direction_in(placed_.frame, direction);
  for (const double coordinate : {along.x, along.y, along.z})
    write_numbers(scaled(along, coordinate), tolerances_.radians);
  return *this;
}

// Records may hold frames of their own, so their numbers stay as they are, and the item's frame is written beside them.
MarkWriter& MarkWriter::records(const Ref& item) {
  write_frame(placed_.frame);
  write_record(item, 0);
  return *this;
}

void MarkWriter::add_to(Sketch& sketch) {
  if (!is_whole_) sketch.give_up();
  sketch.add(std::move(mark_));
}

void MarkWriter::write_numbers(const Vector& vector, double tolerance) {
  mark_.numbers.insert(mark_.numbers.end(), {vector.x / tolerance, vector.y / tolerance, vector.z / tolerance});
}

void MarkWriter::write_frame(const Placement& frame) {
  write_numbers(frame.origin(), tolerances_.millimetres);
  for (const Vector& along : {frame.x_axis(), frame.y_axis(), frame.z_axis()})
    write_numbers(along, tolerances_.radians);
}

// A spline is the same over any range of parameters.
void MarkWriter::write_knots(model::Value knots) {
  std::vector<double> values;
  for (const model::Value knot : elements_of(knots)) values.push_back(number_of(knot).value_or(NAN));
  for (const double value : values)
    mark_.numbers.push_back((value - values.front()) / (values.back() - values.front()) / plain_tolerance);
}

double MarkWriter::factor_for(const Ref& owner, const express::DefinedType* type) const {
  const double of_lengths = placed_.scale.length / tolerances_.millimetres;
  const double of_angles = placed_.scale.angle / degrees_in_a_radian / tolerances_.radians;
  if (is_named_like(type, "length_measure", "ifclengthmeasure")) return of_lengths;
  if (is_named_like(type, "plane_angle_measure", "ifcplaneanglemeasure")) return of_angles;
  if (is_named_like(type, "parameter_value", "ifcparametervalue")) {
    const Ref trimmed = owner["basis_curve"];
    if (is_conic(trimmed)) return of_angles;
    if (const std::optional<double> magnitude = trimmed["dir"].number("magnitude")) return *magnitude * of_lengths;
  }
  return 1 / plain_tolerance;
}

void MarkWriter::write_record(const Ref& item, int depth) {
  base::stop_if_cancelled();
  if (!item || depth > base::limits::nesting || ++records_written_ > base::limits::drawn_points) is_whole_ = false;
  if (!is_whole_) return;
  if (item.is_any_of({"cartesian_point", "ifccartesianpoint"})) {
    mark_.points.push_back(scaled(point_of(item, placed_.scale.length), 1 / tolerances_.millimetres));
    return;
  }
  if (item.is_any_of({"direction", "ifcdirection"})) {
    write_numbers(normalised(direction_of(item, {})).value_or(Vector()), tolerances_.radians);
    return;
  }
  if (item.is_any_of({"placement", "ifcplacement"}) && item["location"].slot("coordinates")) {
    write_frame(placement_of(item, placed_.scale.length));
    return;
  }
  // A vector's magnitude only scales parameters, and a curve's copies in the parameters of surfaces only repeat it.
  if (const Ref essence = item.slot("magnitude") ? item["orientation"] : item["curve_3d"]) {
    write_record(essence, depth + 1);
    return;
  }

  const model::Instance& record = *item.instance();
  write_word(record.layout->name());
  for (std::size_t slot = 0; slot < record.values().size(); ++slot) {
    const express::Attribute* attribute = record.layout->slots[slot].attribute;
    const std::string_view name = attribute != nullptr ? attribute->name : "";
    const model::Value value = record.values()[slot];
    // These only describe what the numbers say, and exporters fill them in as they like.
    constexpr std::array hints{"curve_form", "surface_form",  "knot_spec", "self_intersect", "closed_curve",
                               "u_closed",   "selfintersect", "v_closed",  "transition"};
    if (std::ranges::count(hints, name) > 0 || value.is(model::Kind::string)) continue;
    if (value.is(model::Kind::unset) && name != "position") continue;
    write_word(name);
    if (value.is(model::Kind::unset)) {
      write_frame({});
    } else if (name.ends_with("knots")) {
      write_knots(value);
    } else {
      write_value(item, value, attribute != nullptr ? attribute->type : nullptr, 1 / plain_tolerance, depth);
    }
  }
}

void MarkWriter::write_value(const Ref& owner, model::Value value, const express::Type* type, double factor,
                             int depth) {
  if (const auto* defined = type != nullptr ? express::as<express::DefinedType>(type->named.target) : nullptr) {
    factor = factor_for(owner, defined);
    type = defined->root().underlying;
  }
  if (const std::optional<double> number = number_of(value)) {
    mark_.numbers.push_back(*number * factor);
  } else if (value.is(model::Kind::reference)) {
    write_record({owner.file(), value.id()}, depth + 1);
  } else if (value.is(model::Kind::enumeration)) {
    write_word(value.symbol().name);
  } else if (value.is(model::Kind::binary)) {
    write_word(value.text());
  } else if (value.is(model::Kind::typed)) {
    write_word(value.symbol().name);
    write_value(owner, value.inner(), nullptr, factor_for(owner, value.symbol().type), depth);
  } else if (value.is(model::Kind::list)) {
    mark_.tag = mix(mark_.tag, value.elements().size());
    for (const model::Value element : value.elements())
      write_value(owner, element, type != nullptr ? type->element : nullptr, factor, depth);
  }
}

}  // namespace stepgraph::comparing
