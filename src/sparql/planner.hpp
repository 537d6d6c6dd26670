#pragma once

#include "sparql/operator.hpp"

namespace stepgraph::sparql {

/// The graphs that a query is about.
struct Dataset {
  store::View* default_graph = nullptr;
  /// Those that `GRAPH ?g` ranges over, and all that `GRAPH <name>` finds.
  std::map<TermId, store::View*> listed;
  std::map<TermId, store::View*> named;
};

/// Makes the tables that the query needs, which may add terms to the store, and the steps that answer it.
ProducerPtr plan(Context& context, const Dataset& dataset);

/// One line for each step, with the rows expected.
std::string explain(const Step& step);

}  // namespace stepgraph::sparql
