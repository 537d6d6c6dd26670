#include <algorithm>

#include "express/parser.hpp"

namespace stepgraph::express {

void Parser::parse_algorithm_decl(NameKind kind, std::string_view end, Scope& scope) {
  const Token first = take();
  auto& algorithm = declare<Algorithm>(kind, scope);
  algorithm.inner.parent = &scope;
  if (kind == NameKind::rule) {
    expect("for");
    algorithm.populations = parse_identifier_list("an entity's name");
  } else if (accept("(")) {
    do {
      parse_variables(algorithm.parameters);
    } while (accept(";"));
    expect(")");
  }
  if (kind == NameKind::function) {
    expect(":");
    algorithm.result = parse_parameter_type();
  }
  expect(";");

  parse_algorithm_head(algorithm);
  algorithm.body = parse_stmts({end, "where"});
  if (kind == NameKind::rule) algorithm.where = parse_where_clause(end);
  expect_end(end);
  algorithm.text = text_since(first);
}

Variable* Parser::parse_variable_id() {
  const Reference name = expect_identifier("a variable's name");
  return make(Variable{{NameKind::variable, name.name, name.at}});
}

// Both formal_parameter and local_variable.
void Parser::parse_variables(std::vector<Variable*>& variables) {
  const bool by_reference = accept("var");
  const std::size_t first = variables.size();
  do {
    variables.push_back(parse_variable_id());
  } while (accept(","));
  expect(":");
  Type* type = parse_parameter_type();
  Expression* initial = accept(":=") ? parse_expression() : nullptr;
  for (Variable* variable : std::span(variables).subspan(first)) {
    variable->type = type;
    variable->initial = initial;
    variable->by_reference = by_reference;
  }
}

void Parser::parse_algorithm_head(Algorithm& algorithm) {
  while (parse_declaration(algorithm.inner)) {
  }
  if (!accept("local")) return;
  while (!at("end_local")) {
    parse_variables(algorithm.locals);
    expect(";");
  }
  expect_end("end_local");
}

Block Parser::parse_stmts(std::initializer_list<std::string_view> ends) {
  std::vector<Statement*> statements;
  while (std::ranges::find(ends, token_.text) == ends.end()) statements.push_back(parse_stmt());
  return keep(statements);
}

Statement* Parser::parse_stmt() {
  const Nested nested(*this);
  Statement& statement = *make(Statement{StatementKind::compound, token_.at});
  if (accept("if")) {
    parse_if_stmt(statement);
  } else if (accept("return")) {
    statement.kind = StatementKind::return_from;
    if (!at(";")) statement.expressions = keep<Expression>({parse_expression()});
  } else if (accept("repeat")) {
    parse_repeat_stmt(statement);
  } else if (accept("case")) {
    parse_case_stmt(statement);
  } else if (accept("alias")) {
    parse_alias_stmt(statement);
  } else if (accept("begin")) {
    statement.body = parse_stmts({"end"});
    take();
  } else if (accept("escape")) {
    statement.kind = StatementKind::escape;
  } else if (accept("skip")) {
    statement.kind = StatementKind::skip;
  } else if (!at(";")) {
    parse_assignment_or_call(statement);
  }
  expect(";");
  return &statement;
}

void Parser::parse_alias_stmt(Statement& statement) {
  statement.kind = StatementKind::alias;
  statement.variable = parse_variable_id();
  expect("for");
  statement.expressions = keep<Expression>({parse_primary()});
  expect(";");
  statement.body = parse_stmts({"end_alias"});
  take();
}

void Parser::parse_case_stmt(Statement& statement) {
  statement.kind = StatementKind::case_of;
  statement.expressions = keep<Expression>({parse_expression()});
  expect("of");
  std::vector<Statement*> actions;
  while (!at("otherwise") && !at("end_case")) {
    Statement& action = *actions.emplace_back(make(Statement{StatementKind::case_action, token_.at}));
    std::vector<Expression*> labels;
    do {
      labels.push_back(parse_expression());
    } while (accept(","));
    expect(":");
    action.expressions = keep(labels);
    action.body = keep<Statement>({parse_stmt()});
  }
  statement.body = keep(actions);
  if (accept("otherwise")) {
    expect(":");
    statement.otherwise = keep<Statement>({parse_stmt()});
  }
  expect("end_case");
}

void Parser::parse_if_stmt(Statement& statement) {
  statement.kind = StatementKind::if_then;
  statement.expressions = keep<Expression>({parse_expression()});
  expect("then");
  statement.body = parse_stmts({"else", "end_if"});
  if (accept("else")) statement.otherwise = parse_stmts({"end_if"});
  take();
}

void Parser::parse_repeat_stmt(Statement& statement) {
  statement.kind = StatementKind::repeat;
  std::vector<Expression*> controls(repeat_controls);
  if (at_identifier()) {
    statement.variable = parse_variable_id();
    expect(":=");
    controls[repeat_from] = parse_simple_expression();
    expect("to");
    controls[repeat_to] = parse_simple_expression();
    if (accept("by")) controls[repeat_by] = parse_simple_expression();
  }
  if (accept("while")) controls[repeat_while] = parse_expression();
  if (accept("until")) controls[repeat_until] = parse_expression();
  expect(";");
  statement.expressions = keep(controls);
  statement.body = parse_stmts({"end_repeat"});
  take();
}

void Parser::parse_assignment_or_call(Statement& statement) {
  if (!at_identifier()) fail_expecting("a statement");
  Expression* first = parse_primary();
  if (at(";") && (first->kind == ExpressionKind::name || first->kind == ExpressionKind::call)) {
    first->kind = ExpressionKind::call;
    statement.kind = StatementKind::call;
    statement.expressions = keep<Expression>({first});
    return;
  }
  expect(":=");
  statement.kind = StatementKind::assignment;
  statement.expressions = keep<Expression>({first, parse_expression()});
}

}  // namespace stepgraph::express
