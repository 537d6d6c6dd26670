#pragma once

/// \file
/// The adapter to Redland. Link `stepgraph::redland` for it, which exists where librdf is installed.

#include "stepgraph/query.hpp"

struct librdf_model_s;
struct librdf_world_s;

namespace stepgraph {

/// Adds a dataset's default graph to a `librdf_model` of that `librdf_world`, with no text in between.
STEPGRAPH_API void add_to_librdf(const Dataset& dataset, librdf_world_s* world, librdf_model_s* model);

}  // namespace stepgraph
