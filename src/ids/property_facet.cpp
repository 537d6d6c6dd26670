// Whether an object has the properties that a facet describes.

#include <algorithm>

#include "ids/comparable.hpp"
#include "ids/facets.hpp"
#include "toolbox/building/object_properties.hpp"

namespace stepgraph::ids {
namespace {

using toolbox::detail::HeldSet;
using toolbox::detail::PropertyValue;
using toolbox::detail::SetProperty;

bool has_a_value(const SetProperty& property) {
  return std::ranges::any_of(property.values,
                             [](const PropertyValue& value) { return counts_as_a_value(value.reading); });
}

bool has_data_type(const PropertyValue& value, const std::string& data_type) {
  return data_type.empty() ||
         (value.reading.type != nullptr && base::equal_ignoring_case(value.reading.type->name, data_type));
}

// A range that is open on one side passes any limit there.
bool is_open_towards_a_limit(const SetProperty& property, const Restriction& range) {
  const auto has = [&](std::string_view role) {
    return std::ranges::count(property.values, role, &PropertyValue::role) > 0;
  };
  return property.form == SetProperty::Form::bounded &&
         ((range.lower && !has("lower")) || (range.upper && !has("upper")));
}

// Returns what is wrong with it, or nothing. One of several values may fit, but all must lie within a range.
std::optional<std::string> fault_of(const SetProperty& property, const PropertyFacet& facet) {
  if (property.form == SetProperty::Form::reference) return "refers to an object, which IDS cannot compare";
  std::vector<Comparable> values;
  for (const PropertyValue& value : property.values) {
    if (counts_as_a_value(value.reading) && has_data_type(value, facet.data_type))
      values.emplace_back(value.reading, property.instance);
  }
  if (values.empty()) {
    const express::DefinedType* type = property.values.front().reading.type;
    return type != nullptr ? "is an " + base::upper(type->name) : "has no type";
  }
  if (!facet.value) return std::nullopt;
  if (is_open_towards_a_limit(property, *facet.value)) return "is a range with an open end";
  const auto is_allowed = [&](const Comparable& value) { return value.is_allowed_by(*facet.value); };
  if (facet.value->is_a_range() ? std::ranges::all_of(values, is_allowed) : std::ranges::any_of(values, is_allowed))
    return std::nullopt;
  std::vector<std::string> texts;
  texts.reserve(values.size());
  for (const Comparable& value : values) texts.push_back(value.text());
  return "is " + base::join(texts, ", ");
}

/// What the sets of one name have, of the occurrence and of its type together.
struct SetTally {
  std::string_view name;
  bool names_the_property = false;
  bool has_a_value = false;
};

}  // namespace

// Every set that the facet names must have such a property, and every such property must fit.
Outcome outcome_of(const PropertyFacet& facet, const Ref& object) {
  const std::vector<HeldSet> sets = toolbox::detail::property_sets_of(object);
  std::vector<SetTally> tallies;
  Outcome outcome{Outcome::Kind::fits};
  for (const HeldSet& held : sets) {
    const std::string& set_name = held.set->name;
    if (!facet.set.allows_text(set_name)) continue;
    auto tally = std::ranges::find(tallies, set_name, &SetTally::name);
    if (tally == tallies.end()) tally = tallies.insert(tally, {set_name});
    for (const SetProperty& property : held.set->properties) {
      if (property.is_part_of_complex || !facet.name.allows_text(property.name)) continue;
      if (is_overridden(held, property, sets)) continue;
      tally->names_the_property = true;
      if (!has_a_value(property)) continue;
      tally->has_a_value = true;
      const std::optional<std::string> fault = fault_of(property, facet);
      if (!fault) {
        outcome.fits_in_part = true;
      } else if (outcome.kind == Outcome::Kind::fits) {
        outcome.kind = Outcome::Kind::differs;
        outcome.found = fmt::format("{}.{} {}", set_name, property.name, *fault);
      }
    }
  }
  if (tallies.empty()) return {Outcome::Kind::absent, "it has no such set"};
  const auto wanting = std::ranges::find(tallies, false, &SetTally::has_a_value);
  if (outcome.kind == Outcome::Kind::fits && wanting != tallies.end()) {
    outcome.kind = Outcome::Kind::absent;
    outcome.found =
        fmt::format("{} has no {}", wanting->name, wanting->names_the_property ? "value for it" : "such property");
  }
  return outcome;
}

}  // namespace stepgraph::ids
