#pragma once

// Telling ifcOWL that others wrote, in the many namespaces that it has had.

#include <optional>

#include "mapping/rebuild.hpp"

namespace stepgraph::mapping {

inline constexpr std::string_view ifcowl_mapping = "ifcowl";

struct IfcowlNamespace {
  std::string_view iri;
  /// The short name of the schema that reads its release.
  std::string_view schema;
};

/// The namespace of a term, if that is ifcOWL's for any release and from any of its hosts.
std::optional<IfcowlNamespace> ifcowl_namespace_of(std::string_view iri);

/// One for each namespace in which a graph without our header has instances, as IFCtoRDF writes them.
std::vector<Origin> ifcowl_origins_of(const rdf::Graph& graph);

}  // namespace stepgraph::mapping
