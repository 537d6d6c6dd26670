#include "dataset/spelling.hpp"

#include <algorithm>

#include "mapping/suggestions.hpp"

namespace stepgraph::dataset {

void SpellChecker::check(const sparql::Query& query, base::Log& log) {
  const std::lock_guard lock(mutex_);
  for (const sparql::Query::Mention& mention : query.mentions) {
    if (is_in_a_schema(mention.iri) || is_in_the_data(mention.iri)) continue;
    const mapping::Vocabulary* home = home_of(mention.iri);
    if (home == nullptr) {
      warn_of_other_family(mention, log);
    } else if (!home->loaded().is_empty()) {
      warn_of_misspelling(mention, *home, log);
    }
  }
}

const std::set<std::string>& SpellChecker::names_in(const mapping::Vocabulary& vocabulary) {
  std::set<std::string>& names = names_[&vocabulary];
  if (names.empty()) names = mapping::names_of(vocabulary);
  return names;
}

bool SpellChecker::is_in_a_schema(std::string_view iri) {
  return std::ranges::any_of(contents_.schemas, [&](const KnownSchema& known) {
    const std::string& space = known.vocabulary->space();
    if (!iri.starts_with(space)) return false;
    return iri == space || names_in(*known.vocabulary).contains(std::string(iri.substr(space.size())));
  });
}

bool SpellChecker::is_in_the_data(std::string_view iri) const {
  const store::TermId id = contents_.store.find(rdf::iri(iri));
  if (id == store::unbound) return false;
  if (id < contents_.loaded_terms) return true;
  return std::ranges::any_of(contents_.store.models(), [&](const store::Nodes* model) { return model->may_use(id); });
}

const mapping::Vocabulary* SpellChecker::home_of(std::string_view iri) const {
  for (const KnownSchema& known : contents_.schemas) {
    if (iri.starts_with(known.vocabulary->space())) return known.vocabulary.get();
  }
  return nullptr;
}

void SpellChecker::warn_of_other_family(const sparql::Query::Mention& mention, base::Log& log) const {
  if (contents_.schemas.empty()) return;
  for (const char* family : {"step", "ifc"}) {
    if (!mention.iri.starts_with(fmt::format("urn:stepgraph:{}#", family))) continue;
    log.warning(mention.at, family, "no input has names in {}:; the first one's are in {}:", family,
                contents_.schemas.front().vocabulary->prefix().name);
  }
}

void SpellChecker::warn_of_misspelling(const sparql::Query::Mention& mention, const mapping::Vocabulary& home,
                                       base::Log& log) {
  const std::string prefix = home.prefix().name + ":";
  const std::string_view local = mention.iri.substr(home.space().size());
  const std::vector<std::string> near = mapping::suggest(local, home, names_in(home));
  const std::string hint = near.empty() ? "" : "; did you mean " + prefix + base::join(near, " or " + prefix) + "?";
  const schemas::Entry& schema = home.loaded().entry;
  log.warning(mention.at, mention.iri, "{}{} is not in {}{}{}", prefix, local,
              schema.is_built_in() ? "the built-in dictionary's part of " : "", schema.id, hint);
}

}  // namespace stepgraph::dataset
