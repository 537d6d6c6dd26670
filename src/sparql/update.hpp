#pragma once

// A request of SPARQL 1.1 Update.

#include "sparql/parse.hpp"

namespace stepgraph::sparql {

struct QuadTemplate {
  /// It is nothing for the default graph.
  Slot graph;
  /// A constant may be a blank node.
  Pattern triple;
};

/// What an operation on whole graphs names.
struct GraphName {
  enum class Kind : std::uint8_t { default_graph, graph, named, all };
  Kind kind = Kind::default_graph;
  std::string iri;
};

struct Operation {
  /// INSERT DATA and DELETE DATA are `data`, and the forms with a pattern are `modify`.
  enum class Kind : std::uint8_t { data, modify, load, clear, drop, create, add, move, copy };
  Kind kind = Kind::data;
  base::Position at;
  bool is_silent = false;

  /// This selects the variables of the templates, and owns their texts. USING is its FROM.
  Query query;
  std::vector<QuadTemplate> deleted;
  std::vector<QuadTemplate> inserted;
  /// The graph of WITH is already in the templates. Without USING, it is also the pattern's default graph.
  std::string with;

  /// For LOAD, the source's IRI is that of the document.
  GraphName source;
  GraphName target;
};

/// Throws a located Error for anything else, and for SERVICE.
std::vector<Operation> parse_update(std::string_view text, const ParseOptions& options);

}  // namespace stepgraph::sparql
