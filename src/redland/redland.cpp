#include "stepgraph/redland.hpp"

#include <redland.h>

namespace stepgraph {
namespace {

// Redland wants a zero after a text even where it is given the length.
librdf_node* node_of(const Term& term, librdf_world* world) {
  const std::string value(term.value);
  const auto* text = reinterpret_cast<const unsigned char*>(value.c_str());
  if (term.kind == Term::Kind::iri) return librdf_new_node_from_counted_uri_string(world, text, value.size());
  if (term.kind == Term::Kind::blank) return librdf_new_node_from_counted_blank_identifier(world, text, value.size());

  const std::string language(term.language);
  const std::string type(term.datatype);
  const std::unique_ptr<librdf_uri, decltype(&librdf_free_uri)> datatype(
      type.empty() ? nullptr : librdf_new_uri(world, reinterpret_cast<const unsigned char*>(type.c_str())),
      librdf_free_uri);
  return librdf_new_node_from_typed_counted_literal(
      world, text, value.size(), language.empty() ? nullptr : language.c_str(), language.size(), datatype.get());
}

}  // namespace

void add_to_librdf(const Dataset& dataset, librdf_world* world, librdf_model* model) {
  const auto add = [&](const Solution& triple) {
    const auto& terms = triple.terms;
    if (librdf_model_add(model, node_of(terms[0], world), node_of(terms[1], world), node_of(terms[2], world)) != 0) {
      throw Error("librdf refused a statement about " + std::string(terms[0].value));
    }
    return true;
  };
  Diagnostics none;
  dataset.run(Query::text("SELECT ?s ?p ?o { ?s ?p ?o }"), add, none);
}

}  // namespace stepgraph
