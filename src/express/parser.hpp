#pragma once

// Private to the parse_*.cpp files. Functions carry the names of the grammar's rules (ISO 10303-11, annex A).

#include <initializer_list>
#include <vector>

#include "express/declarations.hpp"
#include "express/lexer.hpp"

namespace stepgraph::express {

class Parser {
 public:
  explicit Parser(Source& source);
  void parse_syntax();

 private:
  /// Counts one level of nesting for as long as it lives.
  class Nested {
   public:
    explicit Nested(Parser& parser);
    ~Nested() { --depth_; }

   private:
    int& depth_;
  };

  // Tokens, in parse_schema.cpp.
  bool at(std::string_view text) const { return token_.text == text; }
  bool at_identifier() const;
  bool next_is(std::string_view text) const { return Lexer(lexer_).next().text == text; }
  Token take();
  bool accept(std::string_view text) { return at(text) && (take(), true); }
  void expect(std::string_view text);
  void expect_end(std::string_view keyword);
  Reference expect_identifier(std::string_view what);
  std::vector<Reference> parse_identifier_list(std::string_view what);
  [[noreturn]] void fail_expecting(std::string_view what) const;
  /// With its capitals.
  std::string_view as_written(std::string_view text) const;
  std::string_view text_since(const Token& first) const;

  template <class T>
  T* make(const T& node) {
    return source_.arena.make(node);
  }
  template <class T>
  std::span<T*> keep(const std::vector<T*>& nodes) {
    return source_.arena.copy(std::span<T* const>(nodes));
  }
  template <class T>
  T& declare(NameKind kind, Scope& scope) {
    const Reference name = expect_identifier("a name");
    T& declaration = source_.declare<T>({kind, name.name, name.at}, scope);
    declaration.spelling = as_written(name.name);
    return declaration;
  }

  // parse_schema.cpp
  void parse_schema_decl();
  Interface parse_interface_specification();
  bool parse_declaration(Scope& scope);
  void parse_constant_decl(Scope& scope);

  // parse_type.cpp
  void parse_type_decl(Scope& scope);
  Type* parse_underlying_type(DefinedType& defined);
  Type* parse_parameter_type();
  void parse_aggregation_type(Type& type);
  std::vector<DomainRule> parse_where_clause(std::string_view end);
  std::string_view parse_rule_label();

  // parse_entity.cpp
  void parse_entity_decl(Scope& scope);
  void parse_subsuper(Entity& entity);
  bool at_attribute() const { return at("self") || at_identifier(); }
  Attribute parse_attribute_decl(const Entity& entity, Attribute::Role role);
  AttributeReference parse_referenced_attribute();
  void parse_explicit_attr(Entity& entity);
  void parse_derived_attr(Entity& entity);
  void parse_inverse_attr(Entity& entity);
  void parse_unique_rule(Entity& entity);
  void parse_subtype_constraint_decl(Scope& scope);
  SupertypeExpression* parse_supertype_expression();
  SupertypeExpression* parse_supertype_factor();
  SupertypeExpression* parse_supertype_term();
  SupertypeExpression* parse_supertype_list(SupertypeExpression::Kind kind, std::string_view separator,
                                            SupertypeExpression* (Parser::*operand)());

  // parse_algorithm.cpp
  void parse_algorithm_decl(NameKind kind, std::string_view end, Scope& scope);
  void parse_variables(std::vector<Variable*>& variables);
  void parse_algorithm_head(Algorithm& algorithm);
  Variable* parse_variable_id();
  Block parse_stmts(std::initializer_list<std::string_view> ends);
  Statement* parse_stmt();
  void parse_alias_stmt(Statement& statement);
  void parse_case_stmt(Statement& statement);
  void parse_if_stmt(Statement& statement);
  void parse_repeat_stmt(Statement& statement);
  void parse_assignment_or_call(Statement& statement);

  // parse_expression.cpp
  Expression* parse_expression();
  Expression* parse_simple_expression();
  Expression* parse_term();
  Expression* parse_factor();
  Expression* parse_simple_factor();
  Expression* parse_primary();
  Expression* parse_literal();
  Expression* parse_qualifiers(Expression* operand);
  Expression* parse_aggregate_initializer();
  Expression* parse_interval();
  Expression* parse_query_expression();
  std::span<Expression*> parse_actual_parameter_list();
  std::string_view decode_string(const Token& token);
  Expression* node(ExpressionKind kind, Position at, std::initializer_list<Expression*> operands = {});
  Expression* operation(Operator op, Expression* left, Expression* (Parser::*right)());

  Source& source_;
  Lexer lexer_;
  Token token_;
  Token previous_;
  int depth_ = 0;
};

}  // namespace stepgraph::express
