#include "mapping/ifcowl.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "base/text.hpp"

namespace stepgraph::mapping {

std::optional<IfcowlNamespace> ifcowl_namespace_of(std::string_view iri) {
  static constexpr std::array<std::string_view, 4> hosts{"//standards.buildingsmart.org/ifc/", "//w3id.org/ifc/",
                                                         "//www.buildingsmart-tech.org/ifcowl/",
                                                         "//ifcowl.openbimstandards.org/"};
  // The first that fits counts. An addendum of IFC4 is like IFC4_ADD1, and a later release like IFC4_1 or IFC4X1.
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 5> releases{
      {{"/ifc2x", "ifc2x3"}, {"/ifc4_add", "ifc4"}, {"/ifc4_", "ifc4x3"}, {"/ifc4x", "ifc4x3"}, {"/ifc4", "ifc4"}}};
  const std::string_view space = iri.substr(0, iri.find('#') + 1);
  const std::string lower = base::lower(space);
  const auto has = [&](std::string_view part) { return lower.find(part) != std::string::npos; };
  if (std::ranges::none_of(hosts, has)) return std::nullopt;
  for (const auto& [mark, schema] : releases) {
    if (has(mark)) return IfcowlNamespace{space, schema};
  }
  return std::nullopt;
}

std::vector<Origin> ifcowl_origins_of(const rdf::Graph& graph) {
  const rdf::Dictionary& terms = graph.terms();
  const rdf::Graph::Id type = terms.find(rdf::iri(rdf::rdf_type));
  std::vector<Origin> origins;
  std::unordered_set<rdf::Graph::Id> seen;
  for (const rdf::Graph::Statement& statement : graph.statements()) {
    if (statement.predicate != type || !seen.insert(statement.object).second) continue;
    const std::string_view class_iri = terms.term(statement.object).value;
    const std::string_view subject = terms.term(statement.subject).value;
    const auto space = ifcowl_namespace_of(class_iri);
    // An ontology's own individuals are the items of its enumerations.
    if (!space || !class_iri.substr(space->iri.size()).starts_with("Ifc") || subject.starts_with(space->iri)) continue;
    if (std::ranges::find(origins, space->iri, &Origin::space) != origins.end()) continue;
    origins.push_back({.base = std::string(subject.substr(0, subject.find_last_of("#/") + 1)),
                       .schema = std::string(space->schema),
                       .mapping = std::string(ifcowl_mapping),
                       .needs_schema = true,
                       .space = std::string(space->iri)});
  }
  return origins;
}

}  // namespace stepgraph::mapping
