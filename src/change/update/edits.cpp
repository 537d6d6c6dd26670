#include "change/update/edits.hpp"

#include "base/text.hpp"

namespace stepgraph::change {

Refuser::Refuser(std::string request_name, std::vector<rdf::Prefix> prefixes)
    : request_name_(std::move(request_name)), syntax_(rdf::turtle_syntax(std::move(prefixes), false)) {}

std::string Refuser::text_of(const rdf::Term& term) const {
  if (term == rdf::iri(rdf::rdf_type)) return "a";
  return term.is_blank() ? "[]" : syntax_->text_of(term);
}

void Refuser::refuse(base::Position at, std::string_view reason) const {
  throw Error(Error::Kind::argument, {request_name_, at.line, at.column},
              fmt::format("{}; nothing is changed", reason));
}

void Refuser::refuse(const Edit& edit, std::string_view reason) const {
  refuse(edit.at, fmt::format("cannot {} {} {} {}: {}", edit.is_insertion ? "insert" : "delete", text_of(edit.subject),
                              text_of(edit.predicate), text_of(edit.object), reason));
}

}  // namespace stepgraph::change
