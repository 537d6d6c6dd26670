#include "express/parser.hpp"

namespace stepgraph::express {

using Combination = SupertypeExpression::Kind;

void Parser::parse_entity_decl(Scope& scope) {
  auto& entity = declare<Entity>(NameKind::entity, scope);
  parse_subsuper(entity);
  expect(";");

  const auto parse_clause = [&](void (Parser::*parse_item)(Entity&)) {
    while (at_attribute()) (this->*parse_item)(entity);
  };
  parse_clause(&Parser::parse_explicit_attr);
  if (accept("derive")) parse_clause(&Parser::parse_derived_attr);
  if (accept("inverse")) parse_clause(&Parser::parse_inverse_attr);
  if (accept("unique")) parse_clause(&Parser::parse_unique_rule);
  entity.where = parse_where_clause("end_entity");
  if (!at("end_entity")) fail_expecting("an attribute or 'END_ENTITY'");
  expect_end("end_entity");
}

void Parser::parse_subsuper(Entity& entity) {
  entity.abstract = accept("abstract");
  if (accept("supertype") && (!entity.abstract || at("of"))) {
    expect("of");
    expect("(");
    entity.supertype_expressions.push_back(parse_supertype_expression());
    expect(")");
  }
  if (accept("subtype")) {
    expect("of");
    entity.supertypes = parse_identifier_list("an entity's name");
  }
}

AttributeReference Parser::parse_referenced_attribute() {
  AttributeReference reference;
  if (accept("self")) {
    expect("\\");
    reference.entity = expect_identifier("an entity's name");
    expect(".");
  }
  reference.attribute = expect_identifier("an attribute's name");
  return reference;
}

Attribute Parser::parse_attribute_decl(const Entity& entity, Attribute::Role role) {
  const AttributeReference written = parse_referenced_attribute();
  Attribute attribute{{NameKind::attribute, written.attribute.name, written.attribute.at}, role};
  attribute.owner = &entity;
  if (!written.entity.name.empty()) {
    attribute.redeclares = written;
    if (accept("renamed")) attribute.name = expect_identifier("the attribute's new name").name;
  }
  return attribute;
}

void Parser::parse_explicit_attr(Entity& entity) {
  const std::size_t first = entity.attributes.size();
  do {
    entity.attributes.push_back(parse_attribute_decl(entity, Attribute::Role::explicit_value));
  } while (accept(","));
  expect(":");
  const bool optional = accept("optional");
  Type* type = parse_parameter_type();
  expect(";");
  for (Attribute& attribute : std::span(entity.attributes).subspan(first)) {
    attribute.optional = optional;
    attribute.type = type;
  }
}

void Parser::parse_derived_attr(Entity& entity) {
  Attribute& attribute = entity.attributes.emplace_back(parse_attribute_decl(entity, Attribute::Role::derived));
  expect(":");
  attribute.type = parse_parameter_type();
  expect(":=");
  const Token first = token_;
  attribute.derivation = parse_expression();
  attribute.derivation_text = text_since(first);
  expect(";");
}

void Parser::parse_inverse_attr(Entity& entity) {
  Attribute& attribute = entity.attributes.emplace_back(parse_attribute_decl(entity, Attribute::Role::inverse));
  expect(":");
  if (!at("set") && !at("bag") && !at_identifier()) fail_expecting("'SET', 'BAG' or an entity's name");
  attribute.type = parse_parameter_type();
  expect("for");
  if (next_is(".")) {
    attribute.inverts.entity = expect_identifier("an entity's name");
    take();
  }
  attribute.inverts.attribute = expect_identifier("an attribute's name");
  expect(";");
}

void Parser::parse_unique_rule(Entity& entity) {
  UniqueRule& rule = entity.unique.emplace_back(UniqueRule{parse_rule_label()});
  do {
    rule.attributes.push_back(parse_referenced_attribute());
  } while (accept(","));
  expect(";");
}

void Parser::parse_subtype_constraint_decl(Scope& scope) {
  auto& constraint = declare<SubtypeConstraint>(NameKind::subtype_constraint, scope);
  expect("for");
  constraint.entity = expect_identifier("an entity's name");
  expect(";");
  constraint.abstract = accept("abstract");
  if (constraint.abstract) expect_end("supertype");
  if (accept("total_over")) {
    constraint.total_over = parse_identifier_list("an entity's name");
    expect(";");
  }
  if (!at("end_subtype_constraint")) {
    constraint.expression = parse_supertype_expression();
    expect(";");
  }
  expect_end("end_subtype_constraint");
}

SupertypeExpression* Parser::parse_supertype_list(Combination kind, std::string_view separator,
                                                  SupertypeExpression* (Parser::*operand)()) {
  std::vector<SupertypeExpression*> operands;
  do {
    operands.push_back((this->*operand)());
  } while (accept(separator));
  return operands.size() == 1 ? operands.front() : make(SupertypeExpression{kind, {}, keep(operands)});
}

SupertypeExpression* Parser::parse_supertype_expression() {
  const Nested nested(*this);
  return parse_supertype_list(Combination::and_or, "andor", &Parser::parse_supertype_factor);
}

SupertypeExpression* Parser::parse_supertype_factor() {
  return parse_supertype_list(Combination::all_of, "and", &Parser::parse_supertype_term);
}

SupertypeExpression* Parser::parse_supertype_term() {
  const bool one_of = accept("oneof");
  if (!one_of && !at("(")) return make(SupertypeExpression{Combination::entity, expect_identifier("an entity's name")});
  expect("(");
  SupertypeExpression* inner = one_of
                                   ? parse_supertype_list(Combination::one_of, ",", &Parser::parse_supertype_expression)
                                   : parse_supertype_expression();
  expect(")");
  return inner;
}

}  // namespace stepgraph::express
