#pragma once

#include "exchange.hpp"
#include "stepgraph/query.hpp"

namespace stepgraph::server {

/// Carries out the query operation of the SPARQL 1.1 Protocol.
void answer_query(Exchange& exchange, const Dataset& dataset, const QueryLimits& limits);

}  // namespace stepgraph::server
