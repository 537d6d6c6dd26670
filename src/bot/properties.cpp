#include "bot/properties.hpp"

#include "bot/names.hpp"
#include "bot/vocabulary.hpp"
#include "express/spelling.hpp"
#include "rdf/iri.hpp"
#include "toolbox/building/object_properties.hpp"
#include "toolbox/core/notes.hpp"

namespace stepgraph::bot {
namespace {

using toolbox::detail::HeldSet;
using toolbox::detail::PropertySet;
using toolbox::detail::PropertyValue;
using toolbox::detail::SetProperty;

std::string term_of_props(std::string_view name, std::string_view ending) {
  return fmt::format("{}{}_{}_simple", props_namespace, rdf::percent_encoded(name), ending);
}

// The names of the complex properties around it become words before its own.
std::string words_of(const SetProperty& property) {
  if (!property.is_part_of_complex) return property.name;
  const std::string own = property.instance.text("name");
  const std::string_view around = std::string_view(property.name).substr(0, property.name.size() - own.size());
  return base::replace_all(around, ".", ": ") + own;
}

std::string_view ending_for(std::string_view role) {
  if (role == "lower") return "LowerBound";
  if (role == "upper") return "UpperBound";
  if (role == "set point") return "SetPoint";
  return "";
}

// Exporters fill a field that nobody has set with nothing or with its own name, and IFCtoLBD writes neither.
bool is_a_placeholder(const Value& value, const SetProperty& property) {
  return base::trim(value.text).empty() || (value.datatype.empty() && value.text == property.name);
}

void note_what_is_lost(const SetProperty& property) {
  if (property.form == SetProperty::Form::list && property.values.size() > 1)
    note(property.instance, "is a list, whose values the view gives without their order");
  if (property.values.front().reading.unit)
    note(property.instance, "has a unit of its own, and the view gives only the number");
}

}  // namespace

void PropertyWriter::declare(const std::string& iri, const std::string& comment) {
  sink_.add({rdf::iri(iri), rdf::iri(rdf::rdf_type), rdf::iri(term_in(rdf::ns::owl, "DatatypeProperty"))});
  sink_.add({rdf::iri(iri), rdf::iri(term_in(rdf::ns::rdfs, "comment")), rdf::literal(comment)});
}

const std::string& PropertyWriter::predicate_for(const express::Attribute& attribute) {
  std::string& predicate = predicates_[&attribute];
  if (!predicate.empty()) return predicate;
  if (attribute.name == "name") {
    predicate = rdf::rdfs_label;
    return predicate;
  }
  const std::string in_ifcowl = fmt::format("{}_{}", express::spelling_of(attribute), attribute.owner->spelling);
  const std::string name = attribute.name == "tag" ? "batid" : camel_cased(in_ifcowl);
  predicate = term_of_props(name, "attribute");
  declare(predicate, "IFC standard attribute " + name);
  return predicate;
}

void PropertyWriter::write_attributes(const Thing& thing) {
  const std::vector<model::Slot>& slots = thing.instance.instance()->layout->slots;
  for (std::size_t slot = 0; slot < slots.size(); ++slot) {
    if (slots[slot].attribute == nullptr) continue;
    if (const std::optional<Value> value = value_of_attribute(reading_at(thing.instance, slot)))
      sink_.add({rdf::iri(thing.iri), rdf::iri(predicate_for(*slots[slot].attribute)), value->term()});
  }
}

PropertyWriter::Term& PropertyWriter::term_for(const SetProperty& property, std::string_view role) {
  const std::string words = words_of(property);
  Term& term = terms_[fmt::format("{}:{}", role, words)];
  if (term.iri.empty()) {
    term.name = camel_cased(words).append(ending_for(role));
    term.iri = term_of_props(term.name, "property");
  }
  return term;
}

void PropertyWriter::add_statements(const SetProperty& property, std::vector<Statement>& statements) {
  if (property.name.empty()) {
    warn(property.instance, "is a property without a name, so the view leaves it out");
    return;
  }
  if (property.form == SetProperty::Form::table) {
    note(property.instance, "is a table of values, which the view leaves out; `stepgraph properties` lists it");
    return;
  }
  if (property.values.empty()) {
    note(property.instance, "is a property without a value, so the view leaves it out");
    return;
  }
  note_what_is_lost(property);
  for (const PropertyValue& stated : property.values) {
    std::optional<Value> value = value_of_property(stated.reading, property.instance);
    if (!value) {
      warn(property.instance, "has a value that cannot be read, so the view leaves it out");
    } else if (is_a_placeholder(*value, property)) {
      note(property.instance, "has a blank or its own name for a value, so the view leaves it out");
    } else {
      statements.push_back({&property, &term_for(property, stated.role), std::move(*value)});
    }
  }
}

const std::vector<PropertyWriter::Statement>& PropertyWriter::statements_of(const PropertySet& set) {
  const auto [known, is_new] = statements_.try_emplace(&set);
  std::vector<Statement>& statements = known->second;
  if (!is_new) return statements;
  if (!set.instance.is_any_of({"ifcpropertyset", "ifcelementquantity"})) {
    note(set.instance, "is a predefined set, which the view leaves out; `stepgraph properties` lists it");
    return statements;
  }
  for (const SetProperty& property : set.properties) add_statements(property, statements);
  return statements;
}

void PropertyWriter::write_property_sets(const Thing& thing) {
  const std::vector<HeldSet> sets = toolbox::detail::property_sets_of(thing.instance);
  std::unordered_map<std::string_view, const Statement*> first_by_term;
  for (const HeldSet& held : sets) {
    for (const Statement& statement : statements_of(*held.set)) {
      if (is_overridden(held, *statement.property, sets)) continue;
      Term& term = *statement.term;
      if (term.sets.insert(held.set->name).second)
        declare(term.iri, fmt::format("IFC property set {} property {}", held.set->name, term.name));
      sink_.add({rdf::iri(thing.iri), rdf::iri(term.iri), statement.value.term()});

      const Statement& first = *first_by_term.emplace(term.iri, &statement).first->second;
      if (first.property != statement.property && first.value != statement.value) {
        note(statement.property->instance, "'{}' and #{} '{}' are both props:{} of #{}, which has the values of both",
             base::excerpt(statement.property->name), first.property->instance.id(),
             base::excerpt(first.property->name), std::string_view(term.iri).substr(props_namespace.size()),
             thing.instance.id());
      }
    }
  }
}

}  // namespace stepgraph::bot
