// A dimension is a dimensional size or location, with a representation of its values and perhaps a tolerance.

#include "toolbox/gdt/gdt.hpp"

namespace stepgraph::toolbox::detail {
namespace {

void read_dimension_value(const Ref& item, Dimension& dimension) {
  if (!item.slot("value_component")) return;
  const std::string role = base::lower(item.text("name"));
  if (role == "lower limit")
    dimension.lower_limit = measure_of(item);
  else if (role == "upper limit")
    dimension.upper_limit = measure_of(item);
  else
    dimension.value = measure_of(item);
}

// A modifier is a note, which may stand in a compound item, or a qualifier of a value.
void read_dimension_modifiers(const Ref& item, Dimension& dimension) {
  const Refs notes = item.slot("item_element") ? item.all("item_element") : Refs{item};
  for (const Ref& note : notes) {
    if (note.is("descriptive_representation_item")) dimension.modifiers.push_back(note.text("description"));
  }
  for (const Ref& qualifier : item.all("qualifiers")) {
    if (qualifier.is("type_qualifier")) dimension.modifiers.push_back(qualifier.text("name"));
  }
}

// The range is either a pair of deviations or a fit.
void read_dimension_range(const Ref& range, Dimension& dimension) {
  std::optional<double>& lower = dimension.lower_deviation;
  std::optional<double>& upper = dimension.upper_deviation;
  lower = measure_of(range["lower_bound"]);
  upper = measure_of(range["upper_bound"]);
  // Some exporters swap the bounds.
  if (lower && upper && *lower > *upper) std::swap(lower, upper);
  dimension.fit = range.text("form_variance") + base::replace_all(range.text("grade"), "IT", "");
}

}  // namespace

Dimension dimension_of(const Ref& instance) {
  Dimension dimension{.instance = instance.id()};
  const bool is_angle = instance.slot("angle_selection").has_value();
  if (instance.is("dimensional_size")) {
    dimension.type = is_angle ? "angular_size" : "size";
    dimension.name = instance.text("name", "dimensional_size");
    dimension.features = {feature_of(instance["applies_to"])};
  } else {
    dimension.type = is_angle ? "angular_location" : "location";
    dimension.name = instance.text("name", "shape_aspect_relationship");
    dimension.features = {feature_of(instance["relating_shape_aspect"]), feature_of(instance["related_shape_aspect"])};
  }
  for (const Ref& link : instance.users("dimensional_characteristic_representation")) {
    for (const Ref& item : link["representation"].all("items")) {
      read_dimension_value(item, dimension);
      read_dimension_modifiers(item, dimension);
    }
  }
  read_dimension_range(first_of(instance.users("plus_minus_tolerance"))["range"], dimension);
  return dimension;
}

}  // namespace stepgraph::toolbox::detail
