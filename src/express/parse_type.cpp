#include "express/parser.hpp"

namespace stepgraph::express {

void Parser::parse_type_decl(Scope& scope) {
  auto& defined = declare<DefinedType>(NameKind::type, scope);
  expect("=");
  defined.underlying = parse_underlying_type(defined);
  expect(";");
  defined.where = parse_where_clause("end_type");
  expect_end("end_type");
}

Type* Parser::parse_underlying_type(DefinedType& defined) {
  defined.extensible = !next_is(";") && accept("extensible");
  defined.entities_only = defined.extensible && accept("generic_entity");
  const bool is_select = accept("select");
  if (!is_select && (defined.entities_only || !accept("enumeration"))) {
    if (defined.extensible) fail_expecting(defined.entities_only ? "'SELECT'" : "'SELECT' or 'ENUMERATION'");
    return parse_parameter_type();
  }

  const std::string_view what = is_select ? "a type's name" : "an enumeration item";
  if (accept("based_on")) {
    defined.based_on = expect_identifier("a type's name");
    if (accept("with")) defined.listed = parse_identifier_list(what);
  } else if (!defined.extensible || !at(";")) {
    if (!is_select) expect("of");
    defined.listed = parse_identifier_list(what);
  }
  return make(Type{is_select ? TypeKind::select : TypeKind::enumeration});
}

Type* Parser::parse_parameter_type() {
  const Nested nested(*this);
  const std::optional<TypeKind> kind = kind_of_keyword(token_.text);
  Type& type = *make(Type{kind.value_or(TypeKind::named)});
  if (!kind) {
    type.named = expect_identifier("a type");
    return &type;
  }

  take();
  if (type.kind >= TypeKind::aggregate && accept(":")) type.named = expect_identifier("a type label");
  if (type.is_aggregate()) parse_aggregation_type(type);
  const bool has_width = type.kind == TypeKind::string || type.kind == TypeKind::binary;
  if ((has_width || type.kind == TypeKind::real) && accept("(")) {
    type.width = parse_simple_expression();
    expect(")");
    type.fixed = has_width && accept("fixed");
  }
  return &type;
}

void Parser::parse_aggregation_type(Type& type) {
  if (accept("[")) {
    type.lower = parse_simple_expression();
    expect(":");
    type.upper = parse_simple_expression();
    expect("]");
  }
  expect("of");
  type.optional_elements = type.kind == TypeKind::array && accept("optional");
  type.unique_elements = (type.kind == TypeKind::array || type.kind == TypeKind::list) && accept("unique");
  type.element = parse_parameter_type();
}

std::string_view Parser::parse_rule_label() {
  if (token_.kind != TokenKind::word || !next_is(":")) return {};
  const std::string_view label = take().text;
  take();
  return label;
}

std::vector<DomainRule> Parser::parse_where_clause(std::string_view end) {
  std::vector<DomainRule> rules;
  if (!accept("where")) return rules;
  do {
    const std::string_view label = parse_rule_label();
    const Token first = token_;
    Expression* expression = parse_expression();
    rules.push_back({label, expression, text_since(first)});
    expect(";");
  } while (!at(end));
  return rules;
}

}  // namespace stepgraph::express
