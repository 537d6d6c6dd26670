#include "base/text.hpp"
#include "mapping/tbox_builder.hpp"

namespace stepgraph::mapping {

using express::TypeKind;

// A NUMBER may be an integer or a double, and a BINARY that is no whole number of bytes is a string of bits.
std::string TBoxBuilder::datatype_of(const express::Type& type) const {
  const TypeKind kind = express::underlying(type).kind;
  const auto scalar = Vocabulary::scalar(type);
  return !scalar || kind == TypeKind::number || kind == TypeKind::binary ? ""
                                                                         : std::string(vocabulary_.datatype(*scalar));
}

void TBoxBuilder::add_simple_types() {
  const std::string number = iri(vocabulary_.class_of(express::Type{TypeKind::number}));
  for (const TypeKind kind : {TypeKind::string, TypeKind::number, TypeKind::real, TypeKind::integer, TypeKind::boolean,
                              TypeKind::logical, TypeKind::binary}) {
    const express::Type type{kind};
    const std::string name = declare(Owl::Class, vocabulary_.class_of(type));
    // Where a NUMBER's value is always a real, an INTEGER is not one of them.
    const bool is_number = kind == TypeKind::real || (kind == TypeKind::integer && !settings_.integers_as_reals);
    if (is_number) subclass(name, number);
    put_below(name, settings_.names.simple_value);
    if (vocabulary_.wraps_items(type)) add_logical_wrapper();
    if (kind == TypeKind::logical) add_items(type);
    const auto scalar = Vocabulary::scalar(type);
    if (!scalar || kind == TypeKind::number) continue;

    const std::string property = declare(Owl::DataProperty, vocabulary_.scalar_property(*scalar));
    ontology_.add(Owl::FunctionalDataProperty, property);
    if (!settings_.direct_literals) ontology_.add(Owl::DataPropertyDomain, property, is_number ? number : name);
    if (const std::string range = datatype_of(type); !range.empty())
      ontology_.add(Owl::DataPropertyRange, property, range);
  }
}

void TBoxBuilder::add_logical_wrapper() {
  const std::string property = declare(Owl::ObjectProperty, settings_.names.logical);
  ontology_.add(Owl::FunctionalObjectProperty, property);
  ontology_.add(Owl::ObjectPropertyDomain, property, iri(vocabulary_.class_of(express::Type{TypeKind::logical})));
  if (settings_.superclasses.logical_item.empty()) return;
  const std::string items = declare(Owl::Class, settings_.superclasses.logical_item);
  ontology_.add(Owl::ObjectPropertyRange, property, items);
  put_below(items, settings_.superclasses.enumeration);
}

void TBoxBuilder::add_items(const express::Type& type) {
  // The class of a wrapper is not that of the item which it leads to.
  const std::string owner =
      vocabulary_.wraps_items(type) ? settings_.superclasses.logical_item : vocabulary_.class_of(type);
  const std::string name = iri(owner);
  const auto* defined = express::as<express::DefinedType>(type.named.target);
  std::vector<Construct> individuals;
  for (const auto& [spelling, local] : vocabulary_.items(type)) {
    const bool is_new = !declared_.contains({Owl::NamedIndividual, local});
    if (!is_new && vocabulary_.wraps_items(type)) continue;
    const Construct& individual = individuals.emplace_back(declare(Owl::NamedIndividual, local));
    if (!owner.empty()) ontology_.add(Owl::ClassAssertion, name, individual);
    if (settings_.labels && is_new && express::underlying(type).kind == TypeKind::enumeration)
      label(individual.text, base::upper(spelling));
    if (defined == nullptr) continue;
    // Each type has individuals of its own, so that a typed value keeps its type.
    const auto* item = defined->find_item(spelling);
    if (item != nullptr && item->declared_by == defined) continue;
    for (const auto& [its_spelling, its_local] :
         vocabulary_.items(item != nullptr ? type_naming(*item->declared_by) : express::Type{TypeKind::logical})) {
      if (its_spelling == spelling && its_local != local)
        ontology_.add(Owl::SameIndividual, individual, iri(its_local));
    }
  }
  if (!settings_.closed_enumerations || owner.empty()) return;
  if (individuals.size() > 1) ontology_.axioms.emplace_back(Owl::DifferentIndividuals, individuals);
  if (!individuals.empty()) ontology_.add(Owl::EquivalentClasses, name, Construct(Owl::ObjectOneOf, individuals));
}

void TBoxBuilder::add_defined_type(const express::DefinedType& type) {
  add_class(type, type.where);
  const std::string name = iri(type);
  add_items(type_naming(type));
  if (type.underlying->kind == TypeKind::enumeration) put_below(name, settings_.superclasses.enumeration);
  if (type.underlying->kind == TypeKind::select) put_below(name, settings_.superclasses.select);
  // The bounds count from a list's first cell, so they are false of a class that the later cells have too.
  if (!settings_.names_every_cell) {
    for (Construct& bound : bounds_of(*type.underlying)) subclass(name, std::move(bound));
  }
  if (const std::string base = vocabulary_.class_of(*type.underlying); !base.empty()) {
    annotate(name, "type", express::describe(*type.underlying));
    // A type that renames a select has no values of its own to be marked with.
    const bool is_alias = type.is_select() || express::underlying(*type.underlying).kind == TypeKind::named;
    ontology_.add(is_alias ? Owl::EquivalentClasses : Owl::SubClassOf, name, iri(base));
  }
  for (const express::Declaration* member : type.members) subclass(iri(*member), name);
  if (settings_.select_unions && !type.partial && !type.members.empty()) {
    ontology_.add(Owl::EquivalentClasses, name, combined(Owl::ObjectUnionOf, type.members));
  }
}

// A list of n members has n steps along `next`, the last of which leads to the empty cell, written or not.
std::vector<rdf::Construct> TBoxBuilder::bounds_of(const express::Type& list) const {
  // Each member nests the restriction once more, so a larger bound is left unsaid.
  constexpr std::int64_t largest = 32;
  if (!settings_.list_bounds || !list.is_aggregate() || vocabulary_.structure(list.kind, true) != Structure::cells)
    return {};
  const auto [least, most] = sizes_of(list);
  const Aggregate& aggregate = vocabulary_.aggregate(list);
  const std::string next = iri(aggregate.next);
  const auto nested = [&](Owl kind, std::int64_t depth, Construct inner) {
    for (std::int64_t i = 0; i < depth; ++i) inner = Construct(kind, {next, inner});
    return inner;
  };
  std::vector<Construct> bounds;
  if (least > 0 && least <= largest) bounds.push_back(nested(Owl::ObjectSomeValuesFrom, least, iri(aggregate.name)));
  if (most && *most > 0 && *most <= largest) {
    const Construct ends(Owl::ObjectExactCardinality, {Construct::count(1), next, iri(aggregate.empty)});
    bounds.push_back(nested(Owl::ObjectAllValuesFrom, *most - 1, ends));
  }
  return bounds;
}

void TBoxBuilder::add_aggregate(const Aggregate& aggregate) {
  const bool has_no_node = !aggregate.is_inner && vocabulary_.structure(aggregate.kind, true) == Structure::repeated;
  if (has_no_node && !settings_.names.set.empty()) return;
  const std::string name = declare(Owl::Class, aggregate.name);
  const std::string content = declare(Owl::ObjectProperty, aggregate.content);
  const std::string element = vocabulary_.class_of(*aggregate.element);
  if (!element.empty()) subclass(name, {Owl::ObjectAllValuesFrom, {content, iri(element)}});
  const bool has_own_content =
      aggregate.content != settings_.names.content && aggregate.content != settings_.names.member;
  if (has_own_content && !element.empty()) ontology_.add(Owl::ObjectPropertyRange, content, iri(element));
  if (vocabulary_.structure(aggregate.kind, false) == Structure::node) {
    if (has_own_content) ontology_.add(Owl::ObjectPropertyDomain, content, name);
    return;
  }

  const std::string next = declare(Owl::ObjectProperty, aggregate.next);
  const std::string empty = declare(Owl::Class, aggregate.empty);
  subclass(name, {Owl::ObjectAllValuesFrom, {next, name}});
  subclass(empty, name);
  put_below(name, settings_.superclasses.list);
  put_below(empty, settings_.superclasses.empty_list);
  if (settings_.qualified && !settings_.names.followed_by.empty())
    subclass(name,
             {Owl::ObjectAllValuesFrom, {iri(vocabulary_.link_of(aggregate, settings_.names.followed_by)), name}});
  // What all lists have in common is said once, if they have classes above them to say it of.
  const bool has_superclasses = !settings_.superclasses.list.empty() && !settings_.superclasses.empty_list.empty();
  if (!has_superclasses || has_own_content) return add_links(aggregate, name, empty, has_own_content);
  if (&aggregate != &vocabulary_.aggregates().front()) return;
  const std::string any_list = iri(settings_.superclasses.list);
  const std::string any_empty = iri(settings_.superclasses.empty_list);
  subclass(any_empty, any_list);
  add_links(aggregate, any_list, any_empty, false);
}

void TBoxBuilder::add_links(const Aggregate& aggregate, const std::string& name, const std::string& empty,
                            bool has_own_content) {
  const std::string content = iri(aggregate.content);
  const std::string next = iri(aggregate.next);
  for (const std::string& property : {content, next}) {
    subclass(name, cardinality(Owl::ObjectMaxCardinality, 1, property));
    subclass(empty, cardinality(Owl::ObjectMaxCardinality, 0, property));
  }
  if (has_own_content) ontology_.add(Owl::FunctionalObjectProperty, content);

  std::string chain = next;
  if (!settings_.names.followed_by.empty()) {
    chain = declare(Owl::ObjectProperty, vocabulary_.link_of(aggregate, settings_.names.followed_by));
    ontology_.add(Owl::SubObjectPropertyOf, next, chain);
    ontology_.add(Owl::TransitiveObjectProperty, chain);
    if (has_own_content) ontology_.add(Owl::ObjectPropertyRange, chain, name);
  }
  if (!settings_.names.any_link.empty()) {
    const std::string any = declare(Owl::ObjectProperty, vocabulary_.link_of(aggregate, settings_.names.any_link));
    if (has_own_content) ontology_.add(Owl::ObjectPropertyDomain, any, name);
    for (const std::string& property : {content, chain}) ontology_.add(Owl::SubObjectPropertyOf, property, any);
  }
}

}  // namespace stepgraph::mapping
