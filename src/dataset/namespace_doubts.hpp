#pragma once

// ifcOWL has a namespace for each release, so a query that is right but for its PREFIX line finds nothing.

#include "dataset/contents.hpp"
#include "dataset/doubt.hpp"
#include "sparql/algebra.hpp"

namespace stepgraph::dataset {

/// For a name that is in no input's namespace, if it is in one of ifcOWL's.
std::optional<Doubt> doubt_of_ifcowl_name(std::string_view iri, const std::deque<KnownSchema>& schemas);

/// For each release among the inputs that a query leaves out while it names another's terms.
std::vector<Doubt> doubts_of_releases(const sparql::Query& query, const std::deque<KnownSchema>& schemas);

}  // namespace stepgraph::dataset
