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
  const std::string& root = settings_.names.simple_value;
  for (const TypeKind kind : {TypeKind::string, TypeKind::number, TypeKind::real, TypeKind::integer, TypeKind::boolean,
                              TypeKind::logical, TypeKind::binary}) {
    const express::Type type{kind};
    const std::string name = declare(Owl::Class, express::keyword(kind));
    const bool is_number = kind == TypeKind::real || kind == TypeKind::integer;
    if (is_number) subclass(name, iri("number"));
    if (!root.empty()) subclass(name, declare(Owl::Class, root));
    if (kind == TypeKind::logical) add_items(type);
    const auto scalar = Vocabulary::scalar(type);
    if (!scalar || kind == TypeKind::number) continue;

    const std::string property = declare(Owl::DataProperty, vocabulary_.scalar_property(*scalar));
    ontology_.add(Owl::FunctionalDataProperty, property);
    if (!settings_.direct_literals) ontology_.add(Owl::DataPropertyDomain, property, is_number ? iri("number") : name);
    if (const std::string range = datatype_of(type); !range.empty())
      ontology_.add(Owl::DataPropertyRange, property, range);
  }
}

void TBoxBuilder::add_items(const express::Type& type) {
  const std::string name = iri(vocabulary_.class_of(type));
  const auto* defined = express::as<express::DefinedType>(type.named.target);
  std::vector<Construct> individuals;
  for (const auto& [spelling, local] : vocabulary_.items(type)) {
    const Construct& individual = individuals.emplace_back(declare(Owl::NamedIndividual, local));
    ontology_.add(Owl::ClassAssertion, name, individual);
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
  if (individuals.size() > 1) ontology_.axioms.emplace_back(Owl::DifferentIndividuals, individuals);
  if (!individuals.empty()) ontology_.add(Owl::EquivalentClasses, name, Construct(Owl::ObjectOneOf, individuals));
}

void TBoxBuilder::add_defined_type(const express::DefinedType& type) {
  add_class(type, type.where);
  const std::string name = iri(type.name);
  add_items(type_naming(type));
  if (const std::string base = vocabulary_.class_of(*type.underlying); !base.empty()) {
    annotate(name, "type", express::describe(*type.underlying));
    // A type that renames a select has no values of its own to be marked with.
    const bool is_alias = type.is_select() || express::underlying(*type.underlying).kind == TypeKind::named;
    ontology_.add(is_alias ? Owl::EquivalentClasses : Owl::SubClassOf, name, iri(base));
  }
  for (const express::Declaration* member : type.members) subclass(iri(member->name), name);
  if (settings_.select_unions && !type.partial && !type.members.empty()) {
    ontology_.add(Owl::EquivalentClasses, name, combined(Owl::ObjectUnionOf, type.members));
  }
}

void TBoxBuilder::add_aggregate(const Aggregate& aggregate) {
  const std::string name = declare(Owl::Class, aggregate.name);
  const std::string content = declare(Owl::ObjectProperty, aggregate.content);
  const std::string element = vocabulary_.class_of(*aggregate.element);
  if (!element.empty()) subclass(name, {Owl::ObjectAllValuesFrom, {content, iri(element)}});
  const bool has_own_content = aggregate.content != settings_.names.content;
  if (has_own_content && !element.empty()) ontology_.add(Owl::ObjectPropertyRange, content, iri(element));
  if (vocabulary_.structure(aggregate.kind, false) == Structure::node) {
    if (has_own_content) ontology_.add(Owl::ObjectPropertyDomain, content, name);
    return;
  }

  const std::string next = declare(Owl::ObjectProperty, aggregate.next);
  const std::string empty = declare(Owl::Class, aggregate.empty);
  subclass(name, {Owl::ObjectAllValuesFrom, {next, name}});
  subclass(empty, name);
  for (const std::string& property : {content, next}) {
    subclass(name, cardinality(Owl::ObjectMaxCardinality, 1, property));
    subclass(empty, cardinality(Owl::ObjectMaxCardinality, 0, property));
  }
  if (has_own_content) ontology_.add(Owl::FunctionalObjectProperty, content);

  std::string chain = next;
  if (!settings_.names.followed_by.empty()) {
    chain = declare(Owl::ObjectProperty, fill(settings_.names.followed_by, {{"aggregate", aggregate.name}}));
    ontology_.add(Owl::SubObjectPropertyOf, next, chain);
    ontology_.add(Owl::TransitiveObjectProperty, chain);
    if (has_own_content) ontology_.add(Owl::ObjectPropertyRange, chain, name);
  }
  if (!settings_.names.any_link.empty()) {
    const std::string any =
        declare(Owl::ObjectProperty, fill(settings_.names.any_link, {{"aggregate", aggregate.name}}));
    if (has_own_content) ontology_.add(Owl::ObjectPropertyDomain, any, name);
    for (const std::string& property : {content, chain}) ontology_.add(Owl::SubObjectPropertyOf, property, any);
  }
}

}  // namespace stepgraph::mapping
