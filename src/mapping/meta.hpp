#pragma once

#include "mapping/vocabulary.hpp"

namespace stepgraph::mapping {

inline constexpr std::string_view meta_namespace = "urn:stepgraph:meta#";

/// A schema as an instance of the meta-model in ontologies/express.ttl.
void write_meta(const Vocabulary& vocabulary, rdf::TripleSink& sink);

}  // namespace stepgraph::mapping
