#pragma once

#include "api/inputs.hpp"
#include "stepgraph/toolbox/document.hpp"
#include "toolbox/tree.hpp"

namespace stepgraph {

struct toolbox::Document::Data {
  std::unique_ptr<detail::Tree> tree;
  Options options;
};

namespace api {

/// The concepts of a model and of the files that it refers to.
rdf::Graph concepts_of(const LoadedModel& loaded, const Options& options, Diagnostics& diagnostics);

}  // namespace api
}  // namespace stepgraph
