#pragma once

#include "mapping/vocabulary.hpp"
#include "rdf/owl.hpp"

namespace stepgraph::mapping {

/// A schema as an ontology, within the vocabulary's profile.
rdf::Ontology make_tbox(const Vocabulary& vocabulary);

/// Those that a TBox uses, besides W3C's.
std::vector<rdf::Prefix> tbox_prefixes(const Vocabulary& vocabulary);

}  // namespace stepgraph::mapping
