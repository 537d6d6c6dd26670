// How terms are named and found.

#include "base/boundary.hpp"
#include "base/text.hpp"
#include "rdf/iri.hpp"
#include "toolbox/classification/plib.hpp"

namespace stepgraph::toolbox {

bool detail::goes_by(const Term& term, std::string_view name) {
  if (base::equal_ignoring_case(term.code, name)) return true;
  if (!name.empty() && base::equal_ignoring_case(term.name, name)) return true;
  return term.iri() == name;
}

std::string detail::label_of(const Term& term) {
  if (term.name.empty() || term.name == term.code) return term.code;
  return fmt::format("{} ({})", term.name, term.code);
}

std::string Term::iri() const {
  return fmt::format("{}{}:{}", detail::plib_namespace, rdf::percent_encoded(supplier), rdf::percent_encoded(code));
}

const Class& Dictionary::find(std::string_view name) const {
  return base::guarded([&]() -> const Class& {
    std::vector<const Class*> found;
    for (const Class& candidate : classes()) {
      if (detail::goes_by(candidate, name)) found.push_back(&candidate);
    }
    if (found.empty()) throw Error(fmt::format("the dictionary has no class '{}'", name));
    if (found.size() > 1) {
      throw Error(
          fmt::format("{} classes are called '{}'; give an IRI, such as {}", found.size(), name, found.front()->iri()));
    }
    return *found.front();
  });
}

}  // namespace stepgraph::toolbox
