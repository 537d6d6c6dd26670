#include "toolbox/core/measures.hpp"

#include <cmath>

#include "base/numbers.hpp"
#include "toolbox/core/vectors.hpp"

namespace stepgraph::toolbox::detail {
namespace {

// `budget` ends a unit that is defined by itself.
Unit unit_of(const Ref& unit, int& budget) {
  if (!unit || --budget < 0) return {};
  if (unit.is("si_unit") || unit.is("ifcsiunit")) return si_unit(unit.text("prefix"), unit.text("name"));
  if (const Ref factor = unit["conversion_factor"]) {
    Unit inner = unit_of(factor["unit_component"], budget);
    inner.factor *= factor.number("value_component").value_or(1);
    // Exporters round the radians in a degree, which would make 60 degrees 60.0000000002.
    constexpr double rounding = 1e-6;
    if (inner.powers.contains("deg") && std::abs(inner.factor - 1) < rounding) inner.factor = 1;
    return inner;
  }
  Unit product;
  if (unit.is("context_dependent_unit")) product.powers[unit.text("name")] = 1;
  for (const Ref& element : unit.all("elements")) {
    const Unit base = unit_of(element["unit"], budget);
    const double exponent = element.number("exponent").value_or(1);
    product.factor *= std::pow(base.factor, exponent);
    for (const auto& [name, power] : base.powers) product.powers[name] += power * exponent;
  }
  return product;
}

Item numbers_of(const Vector& vector, double scale) {
  return Item::list({vector.x / scale, vector.y / scale, vector.z / scale});
}

}  // namespace

Unit unit_of(const Ref& unit) {
  int budget = 64;
  return unit_of(unit, budget);
}

std::optional<double> measure_of(const Ref& measure) {
  const auto value = measure.number("value_component");
  return value ? std::optional(*value * unit_of(measure["unit_component"]).factor) : std::nullopt;
}

Scale scale_of(const Ref& representation) {
  Scale scale{1, degrees_in_a_radian};
  for (const Ref& one : representation["context_of_items"].all("units")) {
    const Unit unit = unit_of(one);
    if (unit.name() == "mm") scale.length = unit.factor;
    if (unit.name() == "deg") scale.angle = unit.factor;
  }
  return scale;
}

Scale ifc_scale(File& file) {
  Ref& assignment = file.shared["ifc units"];
  if (!assignment) assignment = first_of(file.all("ifcproject"))["unitsincontext"];
  Scale scale{1000, degrees_in_a_radian};
  for (const Ref& one : assignment.all("units")) {
    const std::string type = one.text("unittype");
    if (type == "lengthunit") scale.length = unit_of(one).factor;
    if (type == "planeangleunit") scale.angle = unit_of(one).factor;
  }
  return scale;
}

double converted(double value, double factor) {
  return factor == 1 ? value : base::parse_double(fmt::format("{:.14g}", value * factor)).value_or(value * factor);
}

Vector vector_of(model::Value list, double scale) {
  std::array<double, 3> numbers{};
  for (std::size_t i = 0; list.is(model::Kind::list) && i < std::min<std::size_t>(3, list.elements().size()); ++i)
    numbers[i] = number_of(list.elements()[i]).value_or(0) * scale;
  return {numbers[0], numbers[1], numbers[2]};
}

Vector point_of(const Ref& point, double scale) { return vector_of(point.value("coordinates"), scale); }

Vector direction_of(const Ref& direction, const Vector& otherwise) {
  const model::Value ratios = direction.value("direction_ratios");
  return ratios.is(model::Kind::list) ? vector_of(ratios, 1) : otherwise;
}

Placement placement_of(const Ref& placement, double scale) {
  if (!placement.slot("local_origin")) {
    return Placement::at(point_of(placement["location"], scale), direction_of(placement["axis"], {0, 0, 1}),
                         direction_of(placement["ref_direction"], {1, 0, 0}));
  }
  Placement result =
      Placement::at(point_of(placement["local_origin"], scale), direction_of(placement["axis3"], {0, 0, 1}),
                    direction_of(placement["axis1"], {1, 0, 0}));
  const Vector y = result.y_axis();
  const bool mirrors = dot(y, direction_of(placement["axis2"], y)) < 0;
  const double size = placement.number("scale").value_or(1);
  const double along_y = placement.number("scale2").value_or(size), along_z = placement.number("scale3").value_or(size);
  return result * Placement{{size, 0, 0, 0, 0, mirrors ? -along_y : along_y, 0, 0, 0, 0, along_z, 0, 0, 0, 0, 1}};
}

Ref add_placement(File& file, const Placement& placement, double scale, const std::string& name) {
  return file.add("axis2_placement_3d", {name, file.add("cartesian_point", {"", numbers_of(placement.origin(), scale)}),
                                         file.add("direction", {"", numbers_of(placement.z_axis(), 1)}),
                                         file.add("direction", {"", numbers_of(placement.x_axis(), 1)})});
}

Ref add_unit(File& file, const std::string& symbol) {
  static const std::map<std::string, std::pair<std::string, std::string>> quantities{
      {"mm", {"length", "mm"}},
      {"kg", {"mass", "kg"}},
      {"deg", {"plane_angle", "rad"}},
      {"second", {"time", "s"}},
      {"steradian", {"solid_angle", "sr"}}};
  Ref& known = file.shared["unit " + symbol];
  if (known) return known;
  const Unit unit = *unit_named(symbol);
  const auto quantity = quantities.find(unit.name());
  if (const auto words = si_words(symbol)) {
    const Item derived = Item::of(model::Kind::derived);
    const Item prefix = words->first.empty() ? Item() : Item::enumerated(words->first);
    const Item name = Item::enumerated(words->second);
    return known = quantity == quantities.end() ? file.add("si_unit", {derived, prefix, name})
                                                : file.add({{quantity->second.first + "_unit", {}},
                                                            {"named_unit", {derived}},
                                                            {"si_unit", {prefix, name}}});
  }
  static const std::map<std::string, std::string> names{
      {"in", "inch"}, {"ft", "foot"}, {"deg", "degree"}, {"°", "degree"}};
  const auto& [kind, base] = quantity->second;
  const Ref factor =
      file.add(kind + "_measure_with_unit",
               {Item::typed(kind + "_measure", unit.factor / unit_named(base)->factor), add_unit(file, base)});
  // Only AP214's third edition derives the dimensions, and importers expect them there too.
  const Ref dimensions = file.add("dimensional_exponents",
                                  {kind == "length" ? 1.0 : 0.0, kind == "mass" ? 1.0 : 0.0, 0.0, 0.0, 0.0, 0.0, 0.0});
  return known = file.add({{"conversion_based_unit", {names.contains(symbol) ? names.at(symbol) : symbol, factor}},
                           {"named_unit", {dimensions}},
                           {kind + "_unit", {}}});
}

Ref add_context(File& file, const std::string& unit, std::optional<double> uncertainty) {
  Parts parts{{"geometric_representation_context", {3}}, {"representation_context", {"", "3D"}}};
  if (uncertainty) {
    parts["global_uncertainty_assigned_context"] = {
        Item::list({file.add("uncertainty_measure_with_unit", {Item::typed("length_measure", *uncertainty),
                                                               millimetre(file), "distance_accuracy_value", ""})})};
  }
  parts["global_unit_assigned_context"] = {
      Item::list({add_unit(file, unit), add_unit(file, "rad"), add_unit(file, "sr")})};
  return file.add(parts);
}

Ref add_measure_item(File& file, const std::string& name, double value, bool is_angle) {
  const std::string quantity = is_angle ? "plane_angle_measure" : "length_measure";
  return file.add({{quantity + "_with_unit", {}},
                   {"measure_representation_item", {}},
                   {"measure_with_unit", {Item::typed(quantity, value), is_angle ? degree(file) : millimetre(file)}},
                   {"representation_item", {name}}});
}

}  // namespace stepgraph::toolbox::detail
