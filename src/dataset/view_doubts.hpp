#pragma once

#include "dataset/contents.hpp"
#include "dataset/doubt.hpp"
#include "sparql/algebra.hpp"

namespace stepgraph::dataset {

/// Finds where a query names terms of the BOT view although IFC is not seen in it, or terms that the view lacks.
std::vector<Doubt> doubts_of_views(const sparql::Query& query, const Contents& contents);

}  // namespace stepgraph::dataset
