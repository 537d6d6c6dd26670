#include <algorithm>

#include "base/text.hpp"
#include "express/spelling.hpp"
#include "mapping/tbox_builder.hpp"
#include "schemas/dictionary.hpp"

namespace stepgraph::mapping {
namespace {

using express::Attribute;
using express::Entity;
using express::TypeKind;
using Combination = express::SupertypeExpression::Kind;

const express::Type& member_type(const express::Type& type) {
  const express::Type& beneath = express::underlying(type);
  return beneath.is_aggregate() ? *beneath.element : type;
}

// Whether values of both types have the same nodes, so that one's class can narrow the other's.
bool is_built_alike(const express::Type& a, const express::Type& b) {
  const express::Type& left = express::underlying(a);
  const express::Type& right = express::underlying(b);
  if (!left.is_aggregate() || !right.is_aggregate()) return !left.is_aggregate() && !right.is_aggregate();
  return left.kind == right.kind && is_built_alike(*left.element, *right.element);
}

std::vector<const Entity*> entities_of(const express::SupertypeExpression& expression) {
  auto entities = express::entities_in(expression);
  std::erase_if(entities, [](const Entity* entity) { return !entity->in_schema(); });
  return entities;
}

}  // namespace

void TBoxBuilder::add_entity(const Entity& entity) {
  add_class(entity, entity.where);
  const std::string name = iri(entity);
  if (entity.abstract) annotate(name, "abstract", "true", vocabulary_.datatype(Scalar::boolean));
  for (const express::Reference& supertype : entity.supertypes)
    subclass(name, iri(*express::as<Entity>(supertype.target)));
  add_subtype_constraints(entity);

  for (const Attribute& attribute : entity.attributes) {
    if (attribute.role == Attribute::Role::inverse) {
      add_inverse_attribute(attribute);
    } else if (attribute.role == Attribute::Role::explicit_value) {
      if (!attribute.is_redeclaration()) add_explicit_attribute(attribute);
      if (attribute.original().role == Attribute::Role::explicit_value) add_restrictions(attribute);
    } else if (attribute.derivation != nullptr) {
      if (settings_.derived && !attribute.is_redeclaration()) add_explicit_attribute(attribute);
      annotate(
          name, "derive",
          fmt::format("{} : {} := {}", attribute.name, express::describe(*attribute.type), attribute.derivation_text));
    }
  }
  for (const express::UniqueRule& rule : entity.unique) add_key(entity, rule);
}

std::string TBoxBuilder::range_of(const Attribute& attribute) const {
  const express::Type& type = express::underlying(*attribute.type);
  const Structure structure = vocabulary_.structure(type.kind, true);
  const express::Type& object = structure == Structure::repeated ? *type.element : *attribute.type;
  if (vocabulary_.is_data_property(attribute)) return datatype_of(object);
  const std::string name = vocabulary_.class_of(object);
  return name.empty() ? "" : iri(name);
}

void TBoxBuilder::add_explicit_attribute(const Attribute& attribute) {
  const bool is_data = vocabulary_.is_data_property(attribute);
  const std::string property =
      declare(is_data ? Owl::DataProperty : Owl::ObjectProperty, vocabulary_.property(attribute));
  ontology_.add(is_data ? Owl::DataPropertyDomain : Owl::ObjectPropertyDomain, property, iri(*attribute.owner));
  if (const std::string range = range_of(attribute); !range.empty()) {
    ontology_.add(is_data ? Owl::DataPropertyRange : Owl::ObjectPropertyRange, property, range);
  }
  if (settings_.labels) label(property, express::spelling_of(attribute));
  if (attribute.role == Attribute::Role::derived) return;
  const auto stored = attribute.owner->stored_attributes();
  annotate(property, "type", (attribute.optional ? "OPTIONAL " : "") + express::describe(*attribute.type));
  annotate(property, "position", std::to_string(std::ranges::find(stored, &attribute) - stored.begin() + 1),
           rdf::xsd_integer);

  const auto* axes = vocabulary_.axes(attribute);
  if (axes == nullptr) return;
  for (const std::string& local : *axes) {
    const std::string axis = declare(Owl::DataProperty, local);
    ontology_.add(Owl::FunctionalDataProperty, axis);
    ontology_.add(Owl::DataPropertyRange, axis, std::string(vocabulary_.datatype(Scalar::real)));
    if (Vocabulary::scalar(member_type(*attribute.type)))
      ontology_.add(Owl::DataPropertyDomain, axis, iri(*attribute.owner));
  }
}

void TBoxBuilder::add_restrictions(const Attribute& attribute) {
  const Attribute& original = attribute.original();
  const bool is_data = vocabulary_.is_data_property(attribute);
  const bool is_alike = is_built_alike(*original.type, *attribute.type);
  // Literals keep the datatype of the first declaration, whatever a subtype narrows it to.
  const std::string range = is_alike && (!is_data || &original == &attribute) ? range_of(attribute) : "";
  if (!range.empty()) {
    const Construct filler = attribute.optional && !is_data && !settings_.qualified
                                 ? Construct(Owl::ObjectUnionOf, {range, std::string(rdf::owl_nothing)})
                                 : range;
    subclass(iri(*attribute.owner), {is_data ? Owl::DataAllValuesFrom : Owl::ObjectAllValuesFrom,
                                     {iri(vocabulary_.property(attribute)), filler}});
  }

  if (is_alike && vocabulary_.axes(original) == nullptr) {
    for (const Construct& bound : bounds_of(*attribute.type))
      subclass(iri(*attribute.owner), {Owl::ObjectAllValuesFrom, {iri(vocabulary_.property(attribute)), bound}});
  }

  const std::string counted = settings_.qualified && !is_data ? range : "";
  const bool may_be_absent = attribute.optional || vocabulary_.axes(original) != nullptr;
  const Structure structure = vocabulary_.structure(express::underlying(*original.type).kind, true);
  if (structure == Structure::cells || structure == Structure::node) {
    if (!may_be_absent || &original == &attribute)
      add_cardinalities(attribute, is_data, counted, may_be_absent ? 0 : 1, 1);
    return;
  }
  // An empty bag still has its one empty node.
  const express::Type& type = express::underlying(*attribute.type);
  const std::int64_t least = std::max<std::int64_t>(express::literal_integer(type.lower).value_or(0),
                                                    structure == Structure::occurrences ? 1 : 0);
  add_cardinalities(attribute, is_data, counted, may_be_absent ? 0 : least, express::literal_integer(type.upper));
}

void TBoxBuilder::add_cardinalities(const Attribute& attribute, bool is_data, const std::string& range,
                                    std::int64_t least, std::optional<std::int64_t> most) {
  const std::string property = iri(vocabulary_.property(attribute));
  const auto restrict = [&](Owl of_objects, Owl of_data, std::int64_t count) {
    Construct restriction = cardinality(is_data ? of_data : of_objects, count, property);
    if (!range.empty()) restriction.arguments.emplace_back(range);
    subclass(iri(*attribute.owner), std::move(restriction));
  };
  if (settings_.functional && most == 1 && !attribute.is_redeclaration())
    ontology_.add(is_data ? Owl::FunctionalDataProperty : Owl::FunctionalObjectProperty, property);
  if (most == least && least > 0) return restrict(Owl::ObjectExactCardinality, Owl::DataExactCardinality, least);
  if (least > 0) restrict(Owl::ObjectMinCardinality, Owl::DataMinCardinality, least);
  if (most && *most >= 0) restrict(Owl::ObjectMaxCardinality, Owl::DataMaxCardinality, *most);
}

void TBoxBuilder::add_inverse_attribute(const Attribute& attribute) {
  const Attribute& first = attribute.original();
  const Attribute& forward =
      express::as<Attribute>(first.inverts.attribute.target != nullptr ? first.inverts.attribute.target : &first)
          ->original();
  if (first.role != Attribute::Role::inverse) return;
  const std::string owner = iri(*attribute.owner);
  const std::string property = declare(Owl::ObjectProperty, vocabulary_.property(attribute));
  const std::string referrer = iri(vocabulary_.class_of(member_type(*attribute.type)));
  if (attribute.is_redeclaration()) return;  // It counts only the referrers of a subtype, so it narrows nothing.
  ontology_.add(Owl::ObjectPropertyDomain, property, owner);
  ontology_.add(Owl::ObjectPropertyRange, property, referrer);
  if (settings_.labels) label(property, express::spelling_of(attribute));
  if (settings_.qualified) subclass(owner, {Owl::ObjectAllValuesFrom, {property, referrer}});
  annotate(property, "inverse", fmt::format("{} FOR {}", express::describe(*attribute.type), forward.name));
  if (forward.role != Attribute::Role::explicit_value || vocabulary_.is_data_property(forward)) return;

  // Only where the two mirror each other does every link one way make one the other way.
  const bool mirrors = member_type(*attribute.type).named.target == forward.owner &&
                       member_type(*forward.type).named.target == attribute.owner;
  const Construct backwards(Owl::ObjectInverseOf, {iri(vocabulary_.property(forward))});
  const express::Type& forward_type = express::underlying(*forward.type);
  const Structure structure = vocabulary_.structure(forward_type.kind, true);
  if (forward_type.is_aggregate() && structure != Structure::repeated) {
    // A property with a chain may have no cardinality in OWL 2 DL, and a list would need a chain of any length.
    if (!mirrors || structure == Structure::cells) return;
    const Construct out_of_aggregate(Owl::ObjectInverseOf, {iri(vocabulary_.aggregate(forward_type).content)});
    return ontology_.add(Owl::SubObjectPropertyOf, Construct(Owl::ObjectPropertyChain, {out_of_aggregate, backwards}),
                         property);
  }
  if (mirrors) {
    ontology_.add(Owl::InverseObjectProperties, property, backwards[0]);
  } else if (express::underlying(member_type(*forward.type)).kind == TypeKind::named ||
             forward_type.kind == TypeKind::select) {
    ontology_.add(Owl::SubObjectPropertyOf, property, backwards);
  }
  const express::Type& type = *attribute.type;
  const std::int64_t least = type.is_aggregate() ? express::literal_integer(type.lower).value_or(0) : 1;
  add_cardinalities(attribute, false, settings_.qualified ? referrer : "",
                    type.kind == TypeKind::bag ? std::min<std::int64_t>(least, 1) : least,
                    type.is_aggregate() ? express::literal_integer(type.upper) : 1);
}

// A key says that instances which share any one object of each property are the same, so each must have just one.
void TBoxBuilder::add_key(const Entity& entity, const express::UniqueRule& rule) {
  std::vector<std::string_view> names;
  std::vector<Construct> of_objects;
  std::vector<Construct> of_data;
  for (const express::AttributeReference& reference : rule.attributes) {
    const Attribute& attribute = express::as<Attribute>(reference.attribute.target)->original();
    names.push_back(reference.attribute.name);
    if (attribute.role != Attribute::Role::explicit_value || express::underlying(*attribute.type).is_aggregate())
      continue;
    (vocabulary_.is_data_property(attribute) ? of_data : of_objects).emplace_back(iri(vocabulary_.property(attribute)));
  }
  annotate(iri(entity), "unique",
           fmt::format("{}{}{}", rule.label, rule.label.empty() ? "" : ": ", base::join(names, ", ")));
  if (settings_.keys && of_objects.size() + of_data.size() == names.size()) {
    ontology_.add(Owl::HasKey, iri(entity), Construct(Owl::Group, of_objects), Construct(Owl::Group, of_data));
  }
}

std::optional<rdf::Construct> TBoxBuilder::class_of(const express::SupertypeExpression& expression) const {
  if (expression.kind == Combination::entity) {
    return entities_of(expression).empty()
               ? std::nullopt
               : std::optional<Construct>(iri(*express::as<Entity>(expression.entity.target)));
  }
  std::vector<Construct> operands;
  for (const express::SupertypeExpression* operand : expression.operands) {
    if (auto one = class_of(*operand)) operands.push_back(std::move(*one));
  }
  if (operands.empty()) return std::nullopt;
  return combined(expression.kind == Combination::all_of ? Owl::ObjectIntersectionOf : Owl::ObjectUnionOf,
                  std::move(operands));
}

// In `a AND b`, each side comes only with the other, unless it has another place in the expression too.
void TBoxBuilder::add_conjunctions(const express::SupertypeExpression& expression,
                                   const std::vector<const Entity*>& mentioned) {
  for (const express::SupertypeExpression* operand : expression.operands) {
    add_conjunctions(*operand, mentioned);
    if (expression.kind != Combination::all_of) continue;
    for (const Entity* entity : entities_of(*operand)) {
      for (const express::SupertypeExpression* other : expression.operands) {
        const auto partner =
            other != operand && std::ranges::count(mentioned, entity) == 1 ? class_of(*other) : std::nullopt;
        if (partner) subclass(iri(*entity), *partner);
      }
    }
  }
}

void TBoxBuilder::add_subtype_constraints(const Entity& entity) {
  const std::string name = iri(entity);
  for (const auto& exclusion : entity.exclusions()) {
    // Named classes only, which every profile allows: the single ones all at once, and the others in pairs.
    std::vector<Construct> singles;
    for (auto operand = exclusion.begin(); operand != exclusion.end(); ++operand) {
      if (operand->size() == 1) singles.emplace_back(iri(*operand->front()));
      for (auto earlier = exclusion.begin(); earlier != operand; ++earlier) {
        if (operand->size() == 1 && earlier->size() == 1) continue;
        for (const Entity* a : *earlier) {
          for (const Entity* b : *operand) ontology_.add(Owl::DisjointClasses, iri(*a), iri(*b));
        }
      }
    }
    if (singles.size() > 1) ontology_.axioms.emplace_back(Owl::DisjointClasses, std::move(singles));
  }
  for (const auto& cover : entity.total_over) subclass(name, combined(Owl::ObjectUnionOf, cover));

  std::vector<const Entity*> unmentioned = entity.subtypes;
  std::vector<Construct> combinations;
  bool combines = false;
  for (const express::SupertypeExpression* expression : entity.supertype_expressions) {
    const auto mentioned = entities_of(*expression);
    add_conjunctions(*expression, mentioned);
    std::erase_if(unmentioned, [&](const Entity* subtype) { return std::ranges::count(mentioned, subtype) != 0; });
    if (auto combination = class_of(*expression)) combinations.push_back(std::move(*combination));
    combines = combines || expression->kind == Combination::all_of || expression->kind == Combination::and_or;
  }
  // A part of a schema does not have all the subtypes, so it cannot say that they cover anything.
  if (entity.subtypes.empty() || schemas::is_partial(vocabulary_.loaded().entry)) return;
  if (settings_.abstract_covering && entity.abstract) subclass(name, combined(Owl::ObjectUnionOf, entity.subtypes));
  for (const Entity* subtype : unmentioned) combinations.emplace_back(iri(*subtype));
  if (settings_.equivalent_combinations && (combines || combinations.size() > 1)) {
    ontology_.add(Owl::EquivalentClasses, name, combined(Owl::ObjectUnionOf, std::move(combinations)));
  }
}

}  // namespace stepgraph::mapping
