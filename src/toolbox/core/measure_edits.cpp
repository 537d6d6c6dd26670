// Writes units, measures, placements and the contexts that they stand in.

#include "toolbox/core/measures.hpp"

namespace stepgraph::toolbox::detail {
namespace {

/// A quantity that Part 41 has entities of its own for, such as `length_unit` and `length_measure`.
struct NamedQuantity {
  std::string name;
  std::string si_symbol;
};

const NamedQuantity* quantity_measured_in(const Unit& unit) {
  static const std::map<std::string, NamedQuantity> quantities{{"mm", {"length", "mm"}},
                                                               {"kg", {"mass", "kg"}},
                                                               {"deg", {"plane_angle", "rad"}},
                                                               {"second", {"time", "s"}},
                                                               {"steradian", {"solid_angle", "sr"}}};
  const auto found = quantities.find(unit.name());
  return found != quantities.end() ? &found->second : nullptr;
}

Unit known_unit(const std::string& symbol) {
  const auto unit = unit_named(symbol);
  if (!unit) throw Error(fmt::format("'{}' is no known unit", base::excerpt(symbol)));
  return *unit;
}

Ref add_si_unit(File& file, const std::string& prefix_word, const std::string& name_word) {
  const Item derived = Item::of(model::Kind::derived);
  const Item prefix = prefix_word.empty() ? Item() : Item::enumerated(prefix_word);
  const Item name = Item::enumerated(name_word);
  const NamedQuantity* quantity = quantity_measured_in(si_unit(prefix_word, name_word));
  if (quantity == nullptr) return file.add("si_unit", {derived, prefix, name});
  return file.add({{quantity->name + "_unit", {}}, {"named_unit", {derived}}, {"si_unit", {prefix, name}}});
}

Ref add_converted_unit(File& file, const std::string& symbol) {
  static const std::map<std::string, std::string> names{
      {"in", "inch"}, {"ft", "foot"}, {"deg", "degree"}, {"°", "degree"}};
  const Unit unit = known_unit(symbol);
  const NamedQuantity* quantity = quantity_measured_in(unit);
  if (quantity == nullptr) throw Error(fmt::format("the unit '{}' cannot be written", base::excerpt(symbol)));
  const std::string& kind = quantity->name;
  const Item size = Item::typed(kind + "_measure", unit.factor / known_unit(quantity->si_symbol).factor);
  const Ref factor = file.add(kind + "_measure_with_unit", {size, add_unit(file, quantity->si_symbol)});
  // Only AP214's third edition derives the dimensions, and importers expect them there too.
  const double length_power = kind == "length" ? 1 : 0;
  const double mass_power = kind == "mass" ? 1 : 0;
  const Ref dimensions = file.add("dimensional_exponents", {length_power, mass_power, 0.0, 0.0, 0.0, 0.0, 0.0});
  const std::string& name = names.contains(symbol) ? names.at(symbol) : symbol;
  return file.add({{"conversion_based_unit", {name, factor}}, {"named_unit", {dimensions}}, {kind + "_unit", {}}});
}

Item coordinates_item(const Vector& vector, double scale) {
  return Item::list({vector.x / scale, vector.y / scale, vector.z / scale});
}

}  // namespace

Ref add_placement(File& file, const Placement& placement, double scale, const std::string& name) {
  const Ref origin = file.add("cartesian_point", {"", coordinates_item(placement.origin(), scale)});
  const Ref z_axis = file.add("direction", {"", coordinates_item(placement.z_axis(), 1)});
  const Ref x_axis = file.add("direction", {"", coordinates_item(placement.x_axis(), 1)});
  return file.add("axis2_placement_3d", {name, origin, z_axis, x_axis});
}

Ref add_unit(File& file, const std::string& symbol) {
  Ref& unit = file.shared["unit " + symbol];
  if (unit) return unit;
  if (const auto words = si_words(symbol)) {
    unit = add_si_unit(file, words->first, words->second);
  } else {
    unit = add_converted_unit(file, symbol);
  }
  return unit;
}

Ref add_context(File& file, const std::string& unit, std::optional<double> uncertainty) {
  Parts parts{{"geometric_representation_context", {3}}, {"representation_context", {"", "3D"}}};
  if (uncertainty) {
    const Ref accuracy = file.add("uncertainty_measure_with_unit", {Item::typed("length_measure", *uncertainty),
                                                                    millimetre(file), "distance_accuracy_value", ""});
    parts["global_uncertainty_assigned_context"] = {Item::list({accuracy})};
  }
  parts["global_unit_assigned_context"] = {
      Item::list({add_unit(file, unit), add_unit(file, "rad"), add_unit(file, "sr")})};
  return file.add(parts);
}

Ref add_measure_item(File& file, const std::string& name, double value, bool is_angle) {
  const std::string quantity = is_angle ? "plane_angle_measure" : "length_measure";
  const Ref unit = is_angle ? degree(file) : millimetre(file);
  return file.add({{quantity + "_with_unit", {}},
                   {"measure_representation_item", {}},
                   {"measure_with_unit", {Item::typed(quantity, value), unit}},
                   {"representation_item", {name}}});
}

}  // namespace stepgraph::toolbox::detail
