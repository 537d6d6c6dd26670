#pragma once

#include "rdf/term.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::toolbox::detail {

inline constexpr std::string_view toolbox_namespace = "urn:stepgraph:toolbox#";

/// A document in the terms of ontologies/toolbox.ttl.
void write_concepts(Tree& tree, rdf::TripleSink& sink);

}  // namespace stepgraph::toolbox::detail
