#include "toolbox/building/object_properties.hpp"

#include <algorithm>

#include "toolbox/building/facts.hpp"
#include "toolbox/building/objects.hpp"
#include "toolbox/core/file.hpp"

namespace stepgraph::toolbox::detail {
namespace {

void add_stated_sets(const Ref& object, bool is_inherited, std::vector<HeldSet>& sets) {
  BuildingFacts& facts = building_facts_of(object.file());
  const auto add = [&](const PropertySet& set) {
    if (std::ranges::count(sets, &set, &HeldSet::set) == 0) sets.push_back({&set, is_inherited});
  };
  if (!object.is("ifcroot")) {
    for (const Ref& set : object.users("ifcmaterialproperties", "material")) add(facts.property_set(set));
    for (const Ref& set : object.users("ifcprofileproperties", "profiledefinition")) add(facts.property_set(set));
    return;
  }
  for (const Ref& set : object.all("haspropertysets")) add(facts.property_set(set));
  for (const Tie& tie : facts.relations.above(Relation::described, object))
    add(tie.relationship.slot("overridingproperties") ? facts.overridden_set(tie) : facts.property_set(tie.other));
}

void read_value(const Reading& reading, const Ref& holder, Property& property) {
  ProjectUnits& units = building_facts_of(holder.file()).units();
  const model::Value value = reading.value;
  if (reading.type != nullptr) property.data_type = reading.type->spelling;
  if (value.is(model::Kind::string) || value.is(model::Kind::binary)) {
    property.value = std::string(value.text());
  } else if (const std::optional<double> number = units.in_toolbox_units(reading, holder)) {
    property.value = *number;
    property.unit = units.conversion_of(reading, holder).unit;
  } else if (const std::optional<bool> truth = reading.truth()) {
    property.value = *truth ? "true" : "false";
    property.truth = truth;
  } else if (reading.is_unknown_logical()) {
    property.has_value = false;
  } else if (value.is(model::Kind::enumeration)) {
    property.value = base::upper(value.symbol().name);
  } else if (const Ref target = value.is(model::Kind::reference) ? Ref(holder.file(), value.id()) : Ref()) {
    property.value = label_of_object(target);
    property.data_type = kind_of_object(target);
  } else {
    warn(holder, "has a value that cannot be read, so it is unknown");
    property.has_value = false;
  }
}

}  // namespace

std::vector<HeldSet> property_sets_of(const Ref& object) {
  std::vector<HeldSet> sets;
  add_stated_sets(object, false, sets);
  if (const Ref type = type_of_object(object)) add_stated_sets(type, true, sets);
  return sets;
}

bool is_overridden(const HeldSet& held, const SetProperty& property, const std::vector<HeldSet>& all) {
  if (!held.is_inherited) return false;
  return std::ranges::any_of(all, [&](const HeldSet& own) {
    return !own.is_inherited && own.set->name == held.set->name &&
           std::ranges::count(own.set->properties, property.name, &SetProperty::name) > 0;
  });
}

Refs resources_with_properties(File& file) {
  std::set<Ref> resources;
  for (const std::string_view entity : {"ifcmaterialproperties", "ifcprofileproperties"}) {
    for (const Ref& set : file.all(entity)) {
      if (const Ref resource = set.either({"material", "profiledefinition"})) resources.insert(resource);
    }
  }
  return {resources.begin(), resources.end()};
}

std::vector<Property> building_properties_of(const Ref& object) {
  const std::vector<HeldSet> sets = property_sets_of(object);
  std::string own = "occurrence";
  if (object.is("ifctypeobject")) own = "type";
  if (!object.is("ifcroot")) own = object.is("ifcprofiledef") ? "profile" : "material";

  std::size_t count = 0;
  for (const HeldSet& held : sets) count += held.set->properties.size();
  std::vector<Property> properties;
  properties.reserve(count);
  for (const HeldSet& held : sets) {
    for (const SetProperty& stated : held.set->properties) {
      if (is_overridden(held, stated, sets)) continue;
      const auto add = [&]() -> Property& {
        return properties.emplace_back(Property{.name = stated.name,
                                                .instance = stated.instance.id(),
                                                .set = held.set->name,
                                                .owner = held.is_inherited ? "type" : own});
      };
      if (stated.values.empty()) add().has_value = false;
      for (const PropertyValue& value : stated.values) {
        Property& property = add();
        property.role = value.role;
        property.position = value.position;
        read_value(value.reading, stated.instance, property);
      }
    }
  }
  return properties;
}

}  // namespace stepgraph::toolbox::detail
