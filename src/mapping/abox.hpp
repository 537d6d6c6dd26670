#pragma once

#include "base/log.hpp"
#include "base/parallel.hpp"
#include "mapping/vocabulary.hpp"
#include "model/model.hpp"
#include "rdf/document.hpp"

namespace stepgraph::mapping {

/// Writes a model's instances into a document that already has its ontology's header.
/// The text is the same at any number of threads.
void write_abox(const model::Model& model, const Vocabulary& vocabulary, const std::string& base,
                rdf::Document& document, unsigned threads, const base::Progress& progress, base::Log& log);

/// Returns the triples of some instances alone, as N-Triples.
std::string ntriples_of(std::span<const model::Instance* const> instances, const model::Model& model,
                        const Vocabulary& vocabulary, const std::string& base);

}  // namespace stepgraph::mapping
