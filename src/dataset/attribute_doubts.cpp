#include "dataset/attribute_doubts.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "schemas/dictionary.hpp"

namespace stepgraph::dataset {
namespace {

using express::Attribute;
using mapping::Vocabulary;

void add_predicates(const sparql::Path& path, std::set<std::string_view>& predicates) {
  if (path.kind == sparql::Path::Kind::negated) return;
  if (path.kind == sparql::Path::Kind::link) predicates.insert(path.iri);
  for (const sparql::Path& part : path.parts) add_predicates(part, predicates);
}

// A property that stands elsewhere in a pattern is asked about, which needs none of its triples.
std::set<std::string_view> predicates_of(const sparql::Query& query) {
  std::set<std::string_view> predicates;
  sparql::for_each_pattern(query.pattern, [&](const sparql::Pattern& pattern) {
    if (pattern.kind == sparql::Pattern::Kind::path) add_predicates(pattern.path, predicates);
    if (pattern.kind == sparql::Pattern::Kind::triple && !pattern.predicate.is_variable())
      predicates.insert(pattern.predicate.constant.value);
  });
  return predicates;
}

std::vector<const Attribute*> record_of(const express::Entity& entity) {
  std::vector<const Attribute*> record;
  for (const express::Entity* ancestor : entity.lineage) {
    for (const Attribute* attribute : ancestor->stored_attributes()) record.push_back(attribute);
  }
  return record;
}

// A release may make a set of a single value.
express::TypeKind kind_of_values(const Attribute& attribute) {
  const express::Type& type = express::underlying(*attribute.type);
  return type.is_aggregate() ? express::underlying(*type.element).kind : type.kind;
}

// Returns the attribute of `theirs` that has the same name, or else the same place and kind under a new name.
const Attribute* counterpart_of(const Attribute& attribute, const express::Entity& ours,
                                const express::Entity& theirs) {
  if (const Attribute* namesake = theirs.find_attribute(attribute.name)) return &namesake->original();
  const std::vector<const Attribute*> our_record = record_of(ours);
  const std::vector<const Attribute*> their_record = record_of(theirs);
  const auto place = static_cast<std::size_t>(std::ranges::find(our_record, &attribute) - our_record.begin());
  if (place >= std::min(our_record.size(), their_record.size())) return nullptr;
  const Attribute* renamed = their_record[place];
  return kind_of_values(*renamed) == kind_of_values(attribute) && ours.find_attribute(renamed->name) == nullptr
             ? renamed
             : nullptr;
}

/// One predicate of a query, and the schemas whose namespace it is in.
class PredicateChecker {
 public:
  PredicateChecker(std::string_view iri, const std::deque<KnownSchema>& schemas) {
    for (const KnownSchema& known : schemas) {
      const Vocabulary& vocabulary = *known.vocabulary;
      if (!iri.starts_with(vocabulary.space())) continue;
      local_ = iri.substr(vocabulary.space().size());
      if (const Attribute* attribute = attribute_named(local_, vocabulary)) {
        homes_.push_back({&vocabulary, attribute});
      } else {
        others_.push_back(&vocabulary);
      }
    }
  }

  /// Says why an inverse or a derived attribute has no triples.
  std::optional<std::string> hint_to_derive() const {
    if (homes_.empty()) return hint_for_dictionary();
    const bool has_triples = std::ranges::any_of(homes_, [](const Home& home) {
      return home.attribute->role == Attribute::Role::explicit_value || home.vocabulary->settings().derived;
    });
    if (has_triples) return std::nullopt;
    const Attribute& attribute = *homes_.front().attribute;
    const Vocabulary& vocabulary = *homes_.front().vocabulary;
    if (attribute.role == Attribute::Role::derived)
      return hint(vocabulary, false, vocabulary.loaded().entry.is_built_in());
    const Attribute* forward = express::as<Attribute>(attribute.inverts.attribute.target);
    return fmt::format("{}; or follow {} the other way", hint(vocabulary, true, false),
                       vocabulary.prefixed(vocabulary.property(*forward)));
  }

  /// Names the properties that other schemas have in its place, unless the query has them too.
  std::optional<std::string> other_names(const std::set<std::string_view>& predicates) const {
    if (homes_.empty()) return std::nullopt;
    const Vocabulary& home = *homes_.front().vocabulary;
    std::vector<std::string> clauses;
    for (const Vocabulary* other : others_) {
      const std::set<std::string> properties = properties_in(*other, *homes_.front().attribute, home);
      const auto is_named = [&](const std::string& property) { return predicates.contains(other->iri(property)); };
      if (properties.empty() || std::ranges::any_of(properties, is_named)) continue;
      std::vector<std::string> names;
      for (const std::string& property : properties) names.push_back(other->prefixed(property));
      clauses.push_back(fmt::format("in {} it is {}", other->loaded().entry.id, base::join(names, " or ")));
    }
    if (clauses.empty()) return std::nullopt;
    return fmt::format("{} is {}'s name, and misses other inputs: {}; join the names with | to find all",
                       home.prefixed(local_), home.loaded().entry.id, base::join(clauses, ", and "));
  }

 private:
  struct Home {
    const Vocabulary* vocabulary;
    const Attribute* attribute;
  };

  std::string hint(const Vocabulary& vocabulary, bool is_inverse, bool needs_text) const {
    std::string text = fmt::format("{} is {} attribute, which has triples only with --derived",
                                   vocabulary.prefixed(local_), is_inverse ? "an inverse" : "a derived");
    if (needs_text)
      text +=
          fmt::format(" and the published schema; `stepgraph schema fetch {}` gets it", vocabulary.loaded().entry.id);
    return text;
  }

  // Of these attributes in STEP, the built-in dictionary has only the names.
  std::optional<std::string> hint_for_dictionary() const {
    for (const Vocabulary* vocabulary : others_) {
      const schemas::Entry& entry = vocabulary->loaded().entry;
      if (!schemas::is_partial(entry)) continue;
      for (const schemas::UnstoredAttribute& attribute : schemas::unstored_attributes_of(*entry.publication)) {
        if (local_.find(attribute.name) == std::string_view::npos) continue;
        const std::string& pattern = vocabulary->settings().names.attribute;
        if (local_ == mapping::fill(pattern, {{"entity", attribute.entity}, {"attribute", attribute.name}}))
          return hint(*vocabulary, attribute.is_inverse, true);
      }
    }
    return std::nullopt;
  }

  std::string_view local_;
  /// These schemas have it, and the others lack it.
  std::vector<Home> homes_;
  std::vector<const Vocabulary*> others_;
};

}  // namespace

const Attribute* attribute_named(std::string_view local, const Vocabulary& vocabulary) {
  for (const express::Entity* entity : vocabulary.schema().entities()) {
    if (local.find(vocabulary.class_of(*entity)) == std::string_view::npos) continue;
    for (const Attribute& attribute : entity->attributes) {
      if (!attribute.is_redeclaration() && vocabulary.property(attribute) == local) return &attribute;
    }
  }
  return nullptr;
}

// An attribute may have moved up to a supertype, or down to several subtypes.
std::set<std::string> properties_in(const Vocabulary& other, const Attribute& attribute, const Vocabulary& home) {
  std::set<std::string> properties;
  for (const express::Entity* ours : home.schema().entities()) {
    const express::Entity* theirs = ours->is_a(*attribute.owner) ? other.schema().find_entity(ours->name) : nullptr;
    const Attribute* counterpart = theirs != nullptr ? counterpart_of(attribute, *ours, *theirs) : nullptr;
    if (counterpart != nullptr && counterpart->role == attribute.role) properties.insert(other.property(*counterpart));
  }
  return properties;
}

std::vector<Doubt> doubts_of_attributes(const sparql::Query& query, const std::deque<KnownSchema>& schemas) {
  const std::set<std::string_view> predicates = predicates_of(query);
  std::vector<Doubt> doubts;
  for (const std::string_view iri : predicates) {
    const PredicateChecker checker(iri, schemas);
    const auto mention = std::ranges::find(query.mentions, iri, &sparql::Query::Mention::iri);
    const base::Position at = mention != query.mentions.end() ? mention->at : base::Position();
    if (std::optional<std::string> hint = checker.hint_to_derive())
      doubts.push_back({Doubt::Kind::not_derived, true, at, std::move(*hint)});
    if (std::optional<std::string> names = checker.other_names(predicates))
      doubts.push_back({Doubt::Kind::moved_name, false, at, std::move(*names)});
  }
  return doubts;
}

}  // namespace stepgraph::dataset
