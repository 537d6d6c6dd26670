#pragma once

#include <optional>
#include <string>

#include "base/log.hpp"
#include "rdf/term.hpp"
#include "stepgraph/format.hpp"

namespace stepgraph::rdf {

/// The syntax that a text starts like, if any. Turtle and N-Triples count as TriG, which includes them.
std::optional<Format> detect_format(std::string_view text);

/// Parses a document, and throws a located Error if it is not well formed. Nothing else is opened or fetched.
/// Of the functional syntax it reads the ontology's header and the assertions about individuals, and warns of the rest.
void read(std::string_view text, Format format, const std::string& base_iri, TripleSink& sink, base::Log& log);

// One for each file.
void read_turtle(std::string_view text, Format format, const std::string& base_iri, TripleSink& sink, base::Log& log);
void read_rdf_xml(std::string_view text, const std::string& base_iri, TripleSink& sink, base::Log& log);
void read_json_ld(std::string_view text, const std::string& base_iri, TripleSink& sink, base::Log& log);
void read_functional(std::string_view text, TripleSink& sink, base::Log& log);

}  // namespace stepgraph::rdf
