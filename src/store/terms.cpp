#include "store/terms.hpp"

#include "base/numbers.hpp"

namespace stepgraph::store {

using Kind = rdf::Term::Kind;

TermId Terms::id_of(const rdf::Term& term) {
  // Its own first: another query may have had the store learn the term since.
  if (const auto own = local_.find(term); own != rdf::Dictionary::none) return make_id(Tag::local, own);
  if (const TermId known = store_.find(term); known != unbound || term.kind == Kind::none) return known;
  bytes_ += term.value.size() + 48;
  return make_id(Tag::local, local_.intern(term));
}

std::string_view Terms::node_name(const ModelSource& model, TermId node) {
  constexpr std::size_t instances_remembered = 4096;
  const model::Instance& owner = model.owner_of(node);
  auto found = names_.find(&owner);
  if (found == names_.end()) {
    if (names_.size() == instances_remembered) names_.clear();
    found = names_.emplace(&owner, model.names_of(owner)).first;
  }
  return found->second.at(node - found->second.first);
}

rdf::Term Terms::term_of(TermId id, std::string& scratch) {
  std::array<char, base::number_room> text;
  const auto up_to = [&](const char* end) { return std::string_view(text.data(), end); };
  switch (tag_of(id)) {
    case Tag::stored: return store_.dictionary().term(static_cast<rdf::Dictionary::Id>(id));
    case Tag::local: return local_.term(static_cast<rdf::Dictionary::Id>(id));
    case Tag::boolean: return rdf::literal(payload_of(id) != 0 ? "true" : "false", rdf::xsd_boolean);
    case Tag::integer:
      return rdf::literal(scratch = up_to(base::write_integer(text.data(), integer_of(id))), rdf::xsd_integer);
    case Tag::real: return rdf::literal(scratch = up_to(base::write_double(text.data(), real_of(id))), rdf::xsd_double);
    case Tag::cell: return rdf::blank(scratch = fmt::format("cell{}", payload_of(id)));
    case Tag::node: break;
  }
  const ModelSource& model = store_.model_of(id);
  scratch = model.content().base;
  if (number_of(id) >= block_size) return rdf::iri(scratch.append(node_name(model, id)));
  return rdf::iri(scratch.append("i").append(up_to(base::write_unsigned(text.data(), model.owner_of(id).id))));
}

Kind Terms::kind_of(TermId id) const {
  switch (tag_of(id)) {
    case Tag::stored: return store_.dictionary().term(static_cast<rdf::Dictionary::Id>(id)).kind;
    case Tag::local: return local_.term(static_cast<rdf::Dictionary::Id>(id)).kind;
    case Tag::node: return Kind::iri;
    case Tag::cell: return Kind::blank;
    default: return Kind::literal;
  }
}

}  // namespace stepgraph::store
