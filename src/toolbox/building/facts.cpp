#include "toolbox/building/facts.hpp"

#include <algorithm>

#include "toolbox/core/file.hpp"

namespace stepgraph::toolbox::detail {

ProjectUnits& BuildingFacts::units() {
  if (!units_) units_.emplace(file_);
  return *units_;
}

const PropertySet& BuildingFacts::property_set(const Ref& set) {
  if (const auto known = sets_.find(set.id()); known != sets_.end()) return known->second;
  return sets_.emplace(set.id(), read_property_set(set)).first->second;
}

const PropertySet& BuildingFacts::overridden_set(const Tie& tie) {
  if (const auto known = sets_.find(tie.relationship.id()); known != sets_.end()) return known->second;
  std::vector<SetProperty> overriding;
  for (const Ref& property : tie.relationship.all("overridingproperties")) add_set_property(property, overriding);
  PropertySet set = property_set(tie.other);
  std::erase_if(set.properties, [&](const SetProperty& property) {
    return std::ranges::count(overriding, property.name, &SetProperty::name) > 0;
  });
  std::ranges::move(overriding, std::back_inserter(set.properties));
  return sets_.emplace(tie.relationship.id(), std::move(set)).first->second;
}

BuildingFacts& building_facts_of(File& file) {
  if (!file.building_facts) file.building_facts = std::make_shared<BuildingFacts>(file);
  return *file.building_facts;
}

}  // namespace stepgraph::toolbox::detail
