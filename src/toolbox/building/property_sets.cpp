#include "toolbox/building/property_sets.hpp"

#include <algorithm>

#include "express/spelling.hpp"
#include "toolbox/building/objects.hpp"
#include "toolbox/core/notes.hpp"

namespace stepgraph::toolbox::detail {
namespace {

using Form = SetProperty::Form;

void add_values(const Reading& reading, std::string_view role, SetProperty& property) {
  const bool is_a_list = reading.value.is(model::Kind::list) && !reading.is_of("ifccompoundplaneanglemeasure");
  std::uint32_t position = 0;
  for (const Reading& member : members_of(reading))
    property.values.push_back({member, role, is_a_list ? ++position : 0});
}

// Each kind of quantity has its own name for the attribute that follows the unit.
Reading reading_of_quantity(const Ref& quantity) {
  const std::optional<std::size_t> unit_slot = quantity.slot("unit");
  if (!unit_slot || *unit_slot + 1 >= quantity.instance()->values().size()) return {};
  Reading reading = reading_at(quantity, *unit_slot + 1);
  reading.unit = quantity["unit"];
  return reading;
}

void read_values(const Ref& stated, SetProperty& property) {
  const Ref unit = stated["unit"];
  if (stated.is("ifcpropertysinglevalue")) {
    add_values(reading_of(stated, "nominalvalue", unit), "", property);
  } else if (stated.is("ifcphysicalsimplequantity")) {
    add_values(reading_of_quantity(stated), "", property);
  } else if (stated.is("ifcpropertyenumeratedvalue")) {
    property.form = Form::enumerated;
    add_values(reading_of(stated, "enumerationvalues", stated["enumerationreference"]["unit"]), "", property);
  } else if (stated.is("ifcpropertylistvalue")) {
    property.form = Form::list;
    add_values(reading_of(stated, "listvalues", unit), "", property);
  } else if (stated.is("ifcpropertyboundedvalue")) {
    property.form = Form::bounded;
    add_values(reading_of(stated, "lowerboundvalue", unit), "lower", property);
    add_values(reading_of(stated, "upperboundvalue", unit), "upper", property);
    add_values(reading_of(stated, "setpointvalue", unit), "set point", property);
  } else if (stated.is("ifcpropertytablevalue")) {
    property.form = Form::table;
    add_values(reading_of(stated, "definingvalues", stated["definingunit"]), "defining", property);
    add_values(reading_of(stated, "definedvalues", stated["definedunit"]), "defined", property);
  } else if (stated.is("ifcpropertyreferencevalue")) {
    property.form = Form::reference;
    add_values(reading_of(stated, "propertyreference"), "", property);
  } else {
    warn(stated, "{} is no kind of property that is known, so it has no value", stated.entity_name());
  }
}

// `around` holds the complex properties that it is a part of, from the outermost.
void add_with_parts(const Ref& stated, Refs& around, std::vector<SetProperty>& properties) {
  constexpr std::size_t deepest = 16;
  constexpr std::size_t most_in_a_set = 100'000;
  if (stated.is_any_of({"ifccomplexproperty", "ifcphysicalcomplexquantity"})) {
    if (std::ranges::count(around, stated) > 0 || around.size() == deepest || properties.size() > most_in_a_set) {
      warn(stated, "is a complex property that holds itself or too much, so some of its parts are left out");
      return;
    }
    around.push_back(stated);
    for (const Ref& part : stated.all(stated.slot("hasproperties") ? "hasproperties" : "hasquantities"))
      add_with_parts(part, around, properties);
    around.pop_back();
    return;
  }
  SetProperty& property = properties.emplace_back();
  for (const Ref& complex : around) property.name += complex.text("name") + ".";
  property.name += stated.text("name");
  property.instance = stated;
  property.is_part_of_complex = !around.empty();
  read_values(stated, property);
}

// A predefined set, such as that of a door's lining, has its properties as attributes.
void add_attributes(const Ref& set, std::vector<SetProperty>& properties) {
  const std::vector<model::Slot>& slots = set.instance()->layout->slots;
  for (std::size_t i = 0; i < slots.size(); ++i) {
    const express::Attribute* attribute = slots[i].attribute;
    if (attribute == nullptr) continue;
    const std::string_view owner = attribute->owner->name;
    if (owner == "ifcroot" || owner == "ifcmaterialproperties" || owner == "ifcprofileproperties") continue;
    const Reading reading = reading_at(set, i);
    SetProperty property{.name = std::string(express::spelling_of(*attribute)), .instance = set};
    add_values(reading, "", property);
    if (property.values.empty()) continue;
    if (reading.value.is(model::Kind::list)) property.form = Form::list;
    if (property.values.front().reading.value.is(model::Kind::reference)) property.form = Form::reference;
    properties.push_back(std::move(property));
  }
}

}  // namespace

void add_set_property(const Ref& property, std::vector<SetProperty>& properties) {
  Refs around;
  add_with_parts(property, around, properties);
}

PropertySet read_property_set(const Ref& set) {
  PropertySet read{.name = set.text("name"), .instance = set};
  for (const std::string_view attribute : {"hasproperties", "quantities", "properties", "extendedproperties"}) {
    if (!set.slot(attribute)) continue;
    const Refs members = set.all(attribute);
    read.properties.reserve(members.size());
    for (const Ref& member : members) add_set_property(member, read.properties);
    return read;
  }
  if (!set.is_any_of({"ifcpropertysetdefinition", "ifcmaterialproperties", "ifcprofileproperties"})) {
    warn(set, "{} stands where a set of properties should, and gives none", set.entity_name());
    return read;
  }
  if (read.name.empty()) read.name = kind_of_object(set);
  add_attributes(set, read.properties);
  return read;
}

}  // namespace stepgraph::toolbox::detail
