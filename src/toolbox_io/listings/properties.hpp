#pragma once

// How listings spell a property.

#include "json/writer.hpp"
#include "stepgraph/toolbox/assembly.hpp"

namespace stepgraph::toolbox::listing {

/// Spells the value without its unit. It is empty if there is none.
std::string value_text_of(const Property& property);
/// Spells it for people, with its unit and its place among the property's values.
std::string full_value_text_of(const Property& property);
/// Says what it is stated of, such as `of the type`. It is empty for the usual owner.
std::string owner_text_of(const Property& property, std::string_view usual_owner);

/// Writes the members `name`, `value`, `unit` and so on into the open object.
void write_property_members(const Property& property, json::Writer& json);

}  // namespace stepgraph::toolbox::listing
