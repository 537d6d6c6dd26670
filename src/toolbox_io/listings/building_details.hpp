#pragma once

// What `tree` says of a component of an IFC file, beside what any component has.

#include "json/writer.hpp"
#include "toolbox/core/ref.hpp"

namespace stepgraph::toolbox::listing {

/// Returns labels with their texts.
std::vector<std::pair<std::string, std::string>> building_details_of(const detail::Ref& object);
/// Writes members into the open object.
void write_building_members(const detail::Ref& object, json::Writer& json);

}  // namespace stepgraph::toolbox::listing
