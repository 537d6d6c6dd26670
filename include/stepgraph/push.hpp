#pragma once

#include <string>
#include <vector>

#include "stepgraph/options.hpp"

namespace stepgraph {

struct PushOptions : Options {
  /// `types` or `none`. With `types`, other engines answer as `query` does by default.
  Inference infer = Inference::types;
  /// For basic or digest authentication, whichever the server asks for; or else a bearer token.
  std::string user, password, token;
  /// About how much one request carries.
  std::size_t chunk_bytes = std::size_t{4} << 20;
  /// Of a request that may succeed later, after pauses that double.
  unsigned retries = 5;
};

struct PushedGraph {
  std::string file, graph;
  std::uint64_t triples = 0;
};

/// Replaces a named graph for each model at a SPARQL Graph Store. An input may be a folder or a store. One that cannot
/// be read is an error. Throws if the server refuses, and may then have left a part of one graph.
STEPGRAPH_API std::vector<PushedGraph> push(const std::vector<Input>& inputs, const std::string& endpoint,
                                            const PushOptions& options, Diagnostics& diagnostics);

}  // namespace stepgraph
