#include "dataset/concept_selection.hpp"

#include <algorithm>

#include "dataset/own_terms.hpp"
#include "toolbox/classification/plib.hpp"
#include "toolbox/concepts/concepts.hpp"

namespace stepgraph::dataset {
namespace {

using sparql::Path;
using sparql::Pattern;
using sparql::Variables;
using toolbox::detail::toolbox_namespace;

const OwnTerm* find_toolbox_term(std::string_view iri) {
  return iri.starts_with(toolbox_namespace) ? find_own_term(iri) : nullptr;
}

// The things of a building are written with its components, in either graph.
bool is_written_with_components(std::string_view class_iri) {
  static const std::set<std::string_view> classes{"Component", "ElementType", "Opening",      "Group",
                                                  "System",    "Zone",        "MaterialPart", "Classification"};
  return class_iri.starts_with(toolbox_namespace) && classes.contains(toolbox_terms().local_name(class_iri));
}

bool is_just_component(const std::vector<std::string>& classes) {
  return !classes.empty() && std::ranges::all_of(classes, is_written_with_components);
}

// Whether all that the property leads to from a component is written with the component.
bool stays_with_component(const OwnTerm& property) {
  static const std::set<std::string_view> own_classes{"Property",  "Connection", "Amount", "Box",         "Inertia",
                                                      "Placement", "Vector",     "Colour", "Georeference"};
  return std::ranges::all_of(property.range, [](const std::string& iri) {
    return !iri.starts_with(toolbox_namespace) || is_written_with_components(iri) ||
           own_classes.contains(toolbox_terms().local_name(iri));
  });
}

bool may_match_concepts(const Path& path) {
  if (path.kind == Path::Kind::negated) return true;
  if (path.kind != Path::Kind::link) return std::ranges::any_of(path.parts, may_match_concepts);
  return is_a_term_of_concepts(path.iri) || path.iri == rdf::rdf_type || path.iri == subclass_of;
}

bool links_only_components(const Path& path) {
  if (path.kind == Path::Kind::negated) return false;
  if (path.kind != Path::Kind::link) return std::ranges::all_of(path.parts, links_only_components);
  const OwnTerm* property = find_toolbox_term(path.iri);
  return property != nullptr && is_just_component(property->domain) && is_just_component(property->range);
}

// The triples and paths that every solution of the pattern matches.
void add_mandatory(const Pattern& pattern, std::vector<const Pattern*>& found) {
  switch (pattern.kind) {
    case Pattern::Kind::triple:
    case Pattern::Kind::path: found.push_back(&pattern); break;
    case Pattern::Kind::join:
      for (const Pattern& part : pattern.parts) add_mandatory(part, found);
      break;
    case Pattern::Kind::left_join:
    case Pattern::Kind::minus:
    case Pattern::Kind::filter:
    case Pattern::Kind::extend:
    case Pattern::Kind::graph: add_mandatory(pattern.parts.front(), found); break;
    default: break;
  }
}

// A variable is near if it can only stand for a component or one of its own values.
void add_near(const Pattern& step, Variables& near) {
  if (step.kind == Pattern::Kind::path) {
    const bool has_near_end = near.has(step.subject.variable) || near.has(step.object.variable);
    if (has_near_end && links_only_components(step.path))
      near.add_all(std::array{step.subject.variable, step.object.variable});
    return;
  }
  const std::string_view predicate = step.predicate.constant.value;
  if (predicate == rdf::rdf_type && step.object.constant.is_iri() &&
      is_written_with_components(step.object.constant.value))
    near.add(step.subject.variable);
  const OwnTerm* property = find_toolbox_term(predicate);
  if (property == nullptr) return;
  if (is_just_component(property->domain)) near.add(step.subject.variable);
  if (near.has(step.subject.variable) && stays_with_component(*property)) near.add(step.object.variable);
}

Variables near_in(const Pattern& pattern, Variables near) {
  std::vector<const Pattern*> steps;
  add_mandatory(pattern, steps);
  for (std::optional<std::size_t> before; before != near.list().size();) {
    before = near.list().size();
    for (const Pattern* step : steps) add_near(*step, near);
  }
  return near;
}

bool is_a_near_triple(const Pattern& triple, const Variables& near) {
  if (triple.predicate.is_variable()) return false;
  const std::string_view predicate = triple.predicate.constant.value;
  if (predicate == rdf::rdf_type) {
    const bool is_of_another_class =
        !triple.object.is_variable() && !is_a_term_of_concepts(triple.object.constant.value);
    return is_of_another_class || near.has(triple.subject.variable);
  }
  const OwnTerm* property = find_toolbox_term(predicate);
  if (property == nullptr) return predicate != subclass_of;
  return near.has(triple.subject.variable) && stays_with_component(*property);
}

bool stays_near(const Pattern& pattern, const Variables& near_outside) {
  const bool has_own_scope = pattern.kind == Pattern::Kind::select || pattern.kind == Pattern::Kind::group;
  const Variables near = has_own_scope ? Variables() : near_in(pattern, near_outside);
  if (pattern.kind == Pattern::Kind::triple) return is_a_near_triple(pattern, near);
  if (pattern.kind == Pattern::Kind::path)
    return !may_match_concepts(pattern.path) ||
           (near.has(pattern.subject.variable) && links_only_components(pattern.path));
  if (pattern.parts.empty()) return true;
  if (pattern.kind == Pattern::Kind::join || pattern.kind == Pattern::Kind::union_of)
    return std::ranges::all_of(pattern.parts, [&](const Pattern& part) { return stays_near(part, near); });

  // OPTIONAL, MINUS and EXISTS see only what stands before them.
  const Pattern& first = pattern.parts.front();
  const Variables seen = near.shared_with(sparql::certain_in(first));
  bool stays = stays_near(first, near) && (pattern.parts.size() == 1 || stays_near(pattern.parts[1], seen));
  sparql::for_each_expression(pattern, [&](const sparql::Expression& expression) {
    if (expression.pattern && !stays_near(*expression.pattern, seen)) stays = false;
  });
  return stays;
}

}  // namespace

bool is_a_term_of_concepts(std::string_view iri) {
  return iri.starts_with(toolbox_namespace) || iri.starts_with(toolbox::detail::plib_namespace);
}

toolbox::detail::Topic topic_of(std::string_view iri) {
  if (!iri.starts_with(toolbox_namespace)) return toolbox::detail::Topic::model;
  return toolbox::detail::topic_of_term(iri.substr(toolbox_namespace.size()));
}

bool ConceptSelector::add(std::string_view predicate, std::string_view type) {
  if (predicate == subclass_of || (predicate == rdf::rdf_type && type.starts_with(toolbox::detail::plib_namespace))) {
    add_dictionary_classes();
    return true;
  }
  if (predicate != rdf::rdf_type) return add_property(predicate);
  if (!type.empty()) return add_class(type);
  for (const auto& [name, term] : toolbox_terms().terms) add_class(toolbox_terms().space + name);
  add_dictionary_classes();
  return true;
}

bool ConceptSelector::add_class(std::string_view iri) {
  const OwnTerm* term = find_toolbox_term(iri);
  if (term == nullptr || term->kind != OwnTerm::Kind::a_class) return false;
  selection_.classes.emplace(toolbox_terms().local_name(iri));
  reach(iri);
  return true;
}

bool ConceptSelector::add_property(std::string_view iri) {
  const OwnTerm* term = find_toolbox_term(iri);
  if (term == nullptr || term->kind == OwnTerm::Kind::a_class) return false;
  selection_.properties.emplace(toolbox_terms().local_name(iri));
  for (const std::string& owner : term->domain) reach(owner);
  return true;
}

void ConceptSelector::add_dictionary_classes() {
  selection_.has_dictionary_classes = true;
  reach(toolbox_terms().space + "Class");
}

// The components are always walked, so they need no route.
void ConceptSelector::reach(std::string_view class_iri) {
  if (class_iri == component_class || !selection_.reached.emplace(toolbox_terms().local_name(class_iri)).second) return;
  for (const auto& [name, term] : toolbox_terms().terms) {
    if (std::ranges::count(term.range, class_iri) == 0) continue;
    selection_.routes.insert(name);
    for (const std::string& owner : term.domain) reach(owner);
  }
}

bool stops_at_components(const sparql::Query& query) {
  return query.form != sparql::Query::Form::describe && stays_near(query.pattern, {});
}

}  // namespace stepgraph::dataset
