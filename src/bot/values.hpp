#pragma once

// IFC's values as RDF terms, in the forms that IFCtoLBD gives them.

#include "rdf/term.hpp"
#include "toolbox/building/readings.hpp"

namespace stepgraph::bot {

/// An RDF term that owns its text.
struct Value {
  std::string text;
  std::string_view datatype;
  bool is_iri = false;

  rdf::Term term() const { return is_iri ? rdf::iri(text) : rdf::literal(text, datatype); }
  bool operator==(const Value&) const = default;
};

/// Returns nothing unless it is a text that is not empty, a number or a BOOLEAN. A real is an xsd:double.
std::optional<Value> value_of_attribute(const toolbox::detail::Reading& reading);

/// A real is an xsd:decimal, and a LOGICAL is an IRI. Returns nothing if the value cannot be read. `holder` is the
/// property that has it.
std::optional<Value> value_of_property(const toolbox::detail::Reading& reading, const toolbox::detail::Ref& holder);

}  // namespace stepgraph::bot
