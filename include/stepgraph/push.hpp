#pragma once

/// \file
/// Sending models to another SPARQL engine.

#include <string>
#include <vector>

#include "stepgraph/options.hpp"
#include "stepgraph/view.hpp"

namespace stepgraph {

/// The options of `push`.
struct PushOptions : Options {
  /// It is Inference::types or Inference::none. With the first, other engines answer as `query` does by default.
  Inference infer = Inference::types;
  std::string user;      ///< The name is for basic authentication, or for digest if the server asks for that.
  std::string password;  ///< This is that user's password.
  std::string token;     ///< If there is a token, it is sent as a bearer token.
  /// One request carries about this much.
  std::size_t chunk_bytes = std::size_t{4} << 20;
  /// A request that may succeed later is repeated this often, after pauses that double.
  unsigned retries = 5;
  /// Each model's graph has the toolbox's concepts (`tb:`) too.
  bool concepts = false;
  /// It has them with their sizes and masses, which may need the geometry worker.
  bool measures = false;
  /// Each model is sent in this view, in place of its instances.
  View view = View::none;
};

/// A graph that the server now has.
struct PushedGraph {
  std::string file;           ///< It came from this file.
  std::string graph;          ///< This IRI is its name.
  std::uint64_t triples = 0;  ///< This many triples were sent.
};

/// Replaces a named graph for each model at a SPARQL Graph Store. An input may be a folder or a store, and a file that
/// cannot be read is an error. It throws if the server refuses. It then removes a graph that is not whole, if the
/// server lets it, and the diagnostics say what is there.
///
/// \code
/// stepgraph::push({stepgraph::Input::file("parts")}, "http://localhost:8890/sparql-graph-crud", {}, diagnostics);
/// \endcode
STEPGRAPH_API std::vector<PushedGraph> push(const std::vector<Input>& inputs, const std::string& endpoint,
                                            const PushOptions& options, Diagnostics& diagnostics);

}  // namespace stepgraph
