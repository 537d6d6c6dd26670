#pragma once

#include "rdf/graph.hpp"
#include "sparql/algebra.hpp"
#include "stepgraph/query.hpp"

namespace stepgraph {

template <>
struct api::Access<Query> {
  static sparql::Query parse(const Query& query, std::vector<rdf::Prefix> prefixes);
  static const std::string& text_of(const Query& query) { return query.text_; }
  static const std::string& name_of(const Query& query) { return query.name_; }
};

}  // namespace stepgraph
