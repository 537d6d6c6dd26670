#pragma once

// What the public Query hides.

#include "rdf/graph.hpp"
#include "sparql/algebra.hpp"
#include "stepgraph/query.hpp"

namespace stepgraph::dataset {

/// The query may use these prefixes without declaring them.
sparql::Query parse(const Query& query, std::vector<rdf::Prefix> prefixes);
/// In SPARQL, also for a query in SQWRL.
const std::string& text_of(const Query& query);
/// What messages call it.
const std::string& name_of(const Query& query);

/// The queries in the `.rq` files of a folder, in the order of their names. Throws if there are none.
std::vector<Query> queries_in(const std::filesystem::path& folder);

}  // namespace stepgraph::dataset
