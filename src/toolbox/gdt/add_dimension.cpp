#include "toolbox/core/edits.hpp"
#include "toolbox/gdt/gdt_writer.hpp"

namespace stepgraph::toolbox::detail {
namespace {

bool is_a_size(const Dimension& dimension) { return dimension.type == "size" || dimension.type == "angular_size"; }

// Returns where the grade starts in a fit such as `H7`, or npos.
std::size_t grade_position(const std::string& fit) { return fit.find_first_of("0123456789"); }

void check_dimension(const GdtWriter& writer, const Dimension& dimension) {
  const bool is_location = dimension.type == "location" || dimension.type == "angular_location";
  require(is_a_size(dimension) || is_location, fmt::format("'{}' is no type of dimension", dimension.type));
  require(dimension.features.size() == (is_location ? 2 : 1), "a size is about one feature, and a location about two");
  require_finite({dimension.value, dimension.lower_deviation, dimension.upper_deviation, dimension.lower_limit,
                  dimension.upper_limit});
  require(dimension.value || dimension.lower_limit || dimension.upper_limit, "a dimension needs a value or a limit");
  if (dimension.lower_deviation || dimension.upper_deviation) {
    const bool is_a_pair = dimension.lower_deviation && dimension.upper_deviation;
    require(is_a_pair && dimension.lower_deviation < dimension.upper_deviation && dimension.fit.empty(),
            "deviations come as a pair, the lower below the upper, and without a fit");
  }
  if (!dimension.fit.empty()) {
    require(base::is_letter(dimension.fit.front()) && grade_position(dimension.fit) != std::string::npos,
            "a fit is letters and a grade, such as H7");
  }
  require_text(dimension.modifiers);
  require_text({dimension.name, dimension.fit});
  for (const Feature& feature : dimension.features) writer.check_feature(feature);
}

Ref add_size_or_location(const GdtWriter& writer, const Dimension& dimension) {
  const Ref first = writer.add_feature(dimension.features.front());
  std::vector<Item> values;
  if (is_a_size(dimension))
    values = {first, dimension.name};
  else
    values = {dimension.name, {}, first, writer.add_feature(dimension.features.back())};
  if (!is_angular(dimension)) return writer.file().add("dimensional_" + dimension.type, values);
  values.push_back(Item::enumerated("equal"));
  return writer.file().add(dimension.type, values);
}

void add_dimension_values(const GdtWriter& writer, const Dimension& dimension, const Ref& instance) {
  File& file = writer.file();
  Refs items;
  const auto add_value = [&](const char* role, const std::optional<double>& value) {
    if (value) items.push_back(add_measure_item(file, role, *value, is_angular(dimension)));
  };
  add_value("nominal value", dimension.value);
  add_value("lower limit", dimension.lower_limit);
  add_value("upper limit", dimension.upper_limit);
  for (const std::string& modifier : dimension.modifiers)
    items.push_back(file.add("descriptive_representation_item", {"dimensional note", modifier}));
  const Ref representation = writer.add_representation("shape_dimension_representation", items);
  file.add("dimensional_characteristic_representation", {instance, representation});
}

// Returns nothing for a dimension that has neither deviations nor a fit.
Ref add_dimension_range(const GdtWriter& writer, const Dimension& dimension) {
  if (dimension.lower_deviation && dimension.upper_deviation) {
    const Ref lower = writer.add_measure(*dimension.lower_deviation, is_angular(dimension));
    const Ref upper = writer.add_measure(*dimension.upper_deviation, is_angular(dimension));
    return writer.file().add("tolerance_value", {lower, upper});
  }
  const std::string& fit = dimension.fit;
  if (fit.empty()) return {};
  const std::size_t grade = grade_position(fit);
  const char* zone = base::is_upper(fit.front()) ? "hole" : "shaft";
  return writer.file().add("limits_and_fits", {fit.substr(0, grade), zone, fit.substr(grade), ""});
}

}  // namespace

Ref add_dimension(const GdtWriter& writer, const Dimension& dimension) {
  check_dimension(writer, dimension);
  const Ref instance = add_size_or_location(writer, dimension);
  add_dimension_values(writer, dimension, instance);
  if (const Ref range = add_dimension_range(writer, dimension))
    writer.file().add("plus_minus_tolerance", {range, instance});
  return instance;
}

}  // namespace stepgraph::toolbox::detail
