#pragma once

#include "sparql/algebra.hpp"

namespace stepgraph::sparql {

struct ParseOptions {
  /// What messages call the text.
  std::string name;
  std::string base;
  /// In force unless the query declares them itself.
  std::vector<rdf::Prefix> prefixes;
  /// For checking the syntax before the data, which brings prefixes of its own, is read.
  bool allows_any_prefix = false;
};

/// SPARQL 1.1 Query. Throws a located Error for anything else, and for SERVICE.
Query parse(std::string_view text, const ParseOptions& options);

}  // namespace stepgraph::sparql
