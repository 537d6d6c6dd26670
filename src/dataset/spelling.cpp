#include "dataset/spelling.hpp"

#include <algorithm>

#include "dataset/attribute_doubts.hpp"
#include "dataset/namespace_doubts.hpp"
#include "dataset/own_terms.hpp"
#include "loading/handles.hpp"
#include "mapping/suggestions.hpp"
#include "schemas/dictionary.hpp"

namespace stepgraph::dataset {
namespace {

// Even the built-in dictionary has all the explicit attributes of the entities that it has.
bool names_attribute_of_known_entity(std::string_view local, const mapping::Vocabulary& vocabulary) {
  return std::ranges::any_of(vocabulary.schema().entities(), [&](const express::Entity* entity) {
    return vocabulary.attribute_part(local, *entity).has_value();
  });
}

std::optional<Doubt> doubt_of_own_name(std::string_view iri, const OwnOntology& ontology) {
  if (iri == ontology.space || find_own_term(iri) != nullptr) return std::nullopt;
  return Doubt{.message = fmt::format("there is no term {}:{}{}", ontology.prefix, ontology.local_name(iri),
                                      did_you_mean(own_names_near(iri)))};
}

// Returns what this release of IFC calls a property of another release.
std::vector<std::string> successors_of(std::string_view local, const mapping::Vocabulary& home) {
  if (home.loaded().family != schemas::Family::ifc) return {};
  schemas::Library built_in({});
  for (const schemas::Publication* release : schemas::dictionary_contents()) {
    if (release->family != schemas::Family::ifc || release == home.loaded().entry.publication) continue;
    const mapping::Vocabulary other(built_in.open_named(release->id), home.settings(), Profile::dl);
    const express::Attribute* attribute = attribute_named(local, other);
    if (attribute == nullptr) continue;
    const std::set<std::string> names = properties_in(home, *attribute, other);
    if (!names.empty()) return {names.begin(), names.end()};
  }
  return {};
}

}  // namespace

std::vector<Doubt> SpellChecker::check(const sparql::Query& query) {
  const std::lock_guard lock(mutex_);
  std::vector<Doubt> doubts = doubts_of_releases(query, contents_.schemas);
  std::set<std::string_view> seen;
  for (const sparql::Query::Mention& mention : query.mentions) {
    // The engine says which functions it lacks.
    if (mention.role == sparql::Query::Mention::Role::function || !seen.insert(mention.iri).second) continue;
    if (is_in_rdf(mention.iri)) continue;
    std::optional<Doubt> doubt = doubt_of_name(mention.iri);
    if (!doubt) continue;
    doubt->at = mention.at;
    const auto is_the_same = [&](const Doubt& earlier) { return earlier.message == doubt->message; };
    if (std::ranges::none_of(doubts, is_the_same)) doubts.push_back(std::move(*doubt));
  }
  return doubts;
}

std::optional<Doubt> SpellChecker::check_authored(std::string_view iri) {
  const std::lock_guard lock(mutex_);
  return doubt_of_name(iri);
}

std::optional<Doubt> SpellChecker::doubt_of_name(std::string_view iri) {
  if (const OwnOntology* ontology = own_ontology_of(iri)) return doubt_of_own_name(iri, *ontology);
  if (is_in_a_schema(iri) || is_in_a_model(iri)) return std::nullopt;
  const mapping::Vocabulary* home = home_of(iri);
  if (home == nullptr) return doubt_of_family(iri);
  if (home->loaded().is_empty()) return std::nullopt;
  return doubt_of_spelling(iri, *home);
}

const std::set<std::string>& SpellChecker::names_in(const mapping::Vocabulary& vocabulary) {
  std::set<std::string>& names = names_[&vocabulary];
  if (names.empty()) names = mapping::names_of(vocabulary);
  return names;
}

bool SpellChecker::is_in_a_schema(std::string_view iri) {
  return std::ranges::any_of(contents_.schemas, [&](const KnownSchema& known) {
    const std::optional<std::string> name = known.vocabulary->name_of(iri);
    return name && (name->empty() || names_in(*known.vocabulary).contains(*name));
  });
}

bool SpellChecker::is_in_rdf(std::string_view iri) const {
  const store::TermId id = contents_.store.find(rdf::iri(iri));
  return id != store::unbound && id < contents_.loaded_terms;
}

bool SpellChecker::is_in_a_model(std::string_view iri) const {
  const store::TermId id = contents_.store.find(rdf::iri(iri));
  if (id == store::unbound) return false;
  return std::ranges::any_of(contents_.store.models(), [&](const store::Nodes* model) { return model->may_use(id); });
}

// One rule often serves the files of all protocols, and AP242 has nearly all that the others have.
bool SpellChecker::is_in_ap242(std::string_view local, const mapping::Vocabulary& home) {
  if (home.loaded().family != schemas::Family::step) return false;
  if (!ap242_) {
    schemas::Library& library = loading::inside(contents_.options_for_later.library);
    ap242_ = std::make_unique<mapping::Vocabulary>(library.open_named("ap242"), home.settings(), Profile::dl);
  }
  return names_in(*ap242_).contains(std::string(local));
}

const mapping::Vocabulary* SpellChecker::home_of(std::string_view iri) const {
  for (const KnownSchema& known : contents_.schemas) {
    if (known.vocabulary->name_of(iri)) return known.vocabulary.get();
  }
  return nullptr;
}

std::optional<Doubt> SpellChecker::doubt_of_family(std::string_view iri) const {
  if (contents_.schemas.empty()) return std::nullopt;
  for (const char* family : {"step", "ifc"}) {
    if (!iri.starts_with(fmt::format("urn:stepgraph:{}#", family))) continue;
    const rdf::Prefix& first = contents_.schemas.front().vocabulary->prefix();
    if (first.name == family) {
      return Doubt{.kind = Doubt::Kind::foreign_name,
                   .message = fmt::format("no input has names in <urn:stepgraph:{}#>; the first one's are in <{}>",
                                          family, first.iri)};
    }
    return Doubt{.kind = Doubt::Kind::foreign_name,
                 .message = fmt::format("no input has names in {}:; the first one's are in {}:", family, first.name)};
  }
  return doubt_of_ifcowl_name(iri, contents_.schemas);
}

Doubt SpellChecker::doubt_of_spelling(std::string_view iri, const mapping::Vocabulary& home) {
  const std::string local = home.name_of(iri).value_or("");
  std::vector<std::string> near = successors_of(local, home);
  if (near.empty()) near = mapping::suggest(local, home, names_in(home));
  for (std::string& name : near) name = home.prefixed(name);
  const schemas::Entry& schema = home.loaded().entry;
  // IFC's releases move attributes between entities.
  const bool has_releases = home.loaded().family == schemas::Family::ifc;
  return {.kind = is_in_ap242(local, home) ? Doubt::Kind::foreign_name : Doubt::Kind::unknown_name,
          .is_certain = !has_releases && names_attribute_of_known_entity(local, home),
          .message = fmt::format("{} is not in {}{}{}", home.prefixed(local),
                                 schemas::is_partial(schema) ? "the built-in dictionary's part of " : "", schema.id,
                                 did_you_mean(near))};
}

}  // namespace stepgraph::dataset
