// What a facet asks for, in words.

#include "ids/facets.hpp"

namespace stepgraph::ids {
namespace {

std::string words_if_given(std::string_view lead, const std::optional<Restriction>& restriction) {
  return restriction ? fmt::format("{}{}", lead, restriction->description()) : "";
}

std::string entity_words(const EntityFacet& facet) {
  return "an entity " + facet.name.description() + words_if_given(" of the predefined type ", facet.predefined_type);
}

std::string demand_words(const EntityFacet& facet) { return "be " + entity_words(facet); }

std::string demand_words(const AttributeFacet& facet) {
  return "have an attribute " + facet.name.description() + words_if_given(" that is ", facet.value);
}

std::string demand_words(const PropertyFacet& facet) {
  return fmt::format("have a property {} in a set {}{}{}", facet.name.description(), facet.set.description(),
                     facet.data_type.empty() ? "" : ", as an " + facet.data_type + (facet.value ? "," : ""),
                     words_if_given(" that is ", facet.value));
}

std::string demand_words(const ClassificationFacet& facet) {
  return "have a classification" + words_if_given(" ", facet.value) + words_if_given(" in a system ", facet.system);
}

std::string demand_words(const MaterialFacet& facet) { return "have a material" + words_if_given(" ", facet.value); }

std::string demand_words(const PartOfFacet& facet) {
  return "be part of " + entity_words(facet.whole) + (facet.relation_name.empty() ? "" : " by " + facet.relation_name);
}

}  // namespace

std::string demand_of(const Facet& facet) {
  return std::visit([](const auto& demand) { return demand_words(demand); }, facet.demand);
}

}  // namespace stepgraph::ids
