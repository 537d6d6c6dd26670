#pragma once

// A file's header as annotations on its ontology.

#include "mapping/vocabulary.hpp"
#include "model/model.hpp"
#include "rdf/owl.hpp"

namespace stepgraph::mapping {

inline constexpr std::string_view tag_namespace = "urn:stepgraph:tag#";

/// The IRIs of all the annotation properties that an ABox may use.
std::vector<std::string> part21_annotations(const Settings& settings);

/// The IRI of the ontology whose instances have this base.
std::string ontology_of_base(std::string_view base);

/// Its axioms are those of the anchors and references. It imports the TBox if `imports` says so.
rdf::Ontology abox_header(const model::Model& model, const Vocabulary& vocabulary, std::string_view base, bool imports);

}  // namespace stepgraph::mapping
