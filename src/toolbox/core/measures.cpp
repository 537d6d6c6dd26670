#include "toolbox/core/measures.hpp"

#include <cmath>

#include "base/numbers.hpp"

namespace stepgraph::toolbox::detail {
namespace {

// The budget ends a unit that is defined by itself.
Unit unit_within(const Ref& unit, int& budget) {
  if (!unit || --budget < 0) return {};
  if (unit.is_any_of({"si_unit", "ifcsiunit"})) return si_unit(unit.text("prefix"), unit.text("name"));
  if (const Ref factor = unit["conversion_factor"]) {
    Unit inner = unit_within(factor["unit_component"], budget);
    inner.factor *= factor.number("value_component").value_or(1);
    // Exporters round the radians in a degree, which would make 60 degrees 60.0000000002.
    constexpr double rounding = 1e-6;
    if (inner.powers.contains("deg") && std::abs(inner.factor - 1) < rounding) inner.factor = 1;
    return inner;
  }
  Unit product;
  if (unit.is("context_dependent_unit")) product.powers[unit.text("name")] = 1;
  for (const Ref& element : unit.all("elements")) {
    const Unit base = unit_within(element["unit"], budget);
    const double exponent = element.number("exponent").value_or(1);
    product.factor *= std::pow(base.factor, exponent);
    for (const auto& [name, power] : base.powers) product.powers[name] += power * exponent;
  }
  return product;
}

// Unlike a placement, an operator may scale and mirror.
Placement placement_of_operator(const Ref& operation, double scale) {
  const Placement rigid =
      Placement::at(point_of(operation["local_origin"], scale), direction_of(operation["axis3"], {0, 0, 1}),
                    direction_of(operation["axis1"], {1, 0, 0}));
  const Vector y_axis = rigid.y_axis();
  const bool mirrors = dot(y_axis, direction_of(operation["axis2"], y_axis)) < 0;
  const double along_x = operation.number("scale").value_or(1);
  const double along_y = operation.number("scale2").value_or(along_x);
  const double along_z = operation.number("scale3").value_or(along_x);
  Placement stretch;
  stretch.matrix[0] = along_x;
  stretch.matrix[5] = mirrors ? -along_y : along_y;
  stretch.matrix[10] = along_z;
  return rigid * stretch;
}

}  // namespace

Unit unit_of(const Ref& unit) {
  int budget = 64;
  return unit_within(unit, budget);
}

std::optional<double> measure_of(const Ref& measure) {
  const auto value = measure.number("value_component");
  if (!value) return std::nullopt;
  return *value * unit_of(measure["unit_component"]).factor;
}

Scale scale_of(const Ref& representation) {
  Scale scale{.length = 1, .angle = degrees_in_a_radian};
  for (const Ref& stated : representation["context_of_items"].all("units")) {
    const Unit unit = unit_of(stated);
    const std::string name = unit.name();
    if (name == "mm") scale.length = unit.factor;
    if (name == "deg") scale.angle = unit.factor;
  }
  return scale;
}

// An IFC file cannot be edited, so its units are worked out once.
Scale ifc_scale(File& file) {
  if (file.known_ifc_scale) return *file.known_ifc_scale;
  Scale scale{.length = 1000, .angle = degrees_in_a_radian};
  for (const Ref& unit : first_of(file.all("ifcproject"))["unitsincontext"].all("units")) {
    const std::string type = unit.text("unittype");
    if (type == "lengthunit") scale.length = unit_of(unit).factor;
    if (type == "planeangleunit") scale.angle = unit_of(unit).factor;
  }
  file.known_ifc_scale = scale;
  return scale;
}

double converted(double value, double factor) {
  if (factor == 1) return value;
  const double product = value * factor;
  return base::parse_double(fmt::format("{:.14g}", product)).value_or(product);
}

Vector vector_of(model::Value list, double scale) {
  const std::span<const model::Value> elements = elements_of(list);
  std::array<double, 3> numbers{};
  for (std::size_t i = 0; i < std::min(numbers.size(), elements.size()); ++i)
    numbers[i] = number_of(elements[i]).value_or(0) * scale;
  return {numbers[0], numbers[1], numbers[2]};
}

Vector point_of(const Ref& point, double scale) { return vector_of(point.value("coordinates"), scale); }

Vector direction_of(const Ref& direction, const Vector& otherwise) {
  const model::Value ratios = direction.value("direction_ratios");
  return ratios.is(model::Kind::list) ? vector_of(ratios, 1) : otherwise;
}

Placement placement_of(const Ref& placement, double scale) {
  if (placement.slot("local_origin")) return placement_of_operator(placement, scale);
  return Placement::at(point_of(placement["location"], scale), direction_of(placement["axis"], {0, 0, 1}),
                       direction_of(placement["ref_direction"], {1, 0, 0}));
}

}  // namespace stepgraph::toolbox::detail
