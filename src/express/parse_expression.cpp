#include <array>
#include <charconv>

#include "base/encoding.hpp"
#include "base/numbers.hpp"
#include "base/text.hpp"
#include "express/parser.hpp"

namespace stepgraph::express {
namespace {

struct Spelled {
  std::string_view text;
  Operator op;
};

constexpr std::array<Spelled, 10> rel_op_extended{{{"=", Operator::equal},
                                                   {"in", Operator::in},
                                                   {"<>", Operator::not_equal},
                                                   {"<", Operator::less},
                                                   {">", Operator::greater},
                                                   {"<=", Operator::less_or_equal},
                                                   {">=", Operator::greater_or_equal},
                                                   {":=:", Operator::same},
                                                   {":<>:", Operator::not_same},
                                                   {"like", Operator::like}}};
constexpr std::array<Spelled, 4> add_like_op{
    {{"+", Operator::plus}, {"-", Operator::minus}, {"or", Operator::logical_or}, {"xor", Operator::logical_xor}}};
constexpr std::array<Spelled, 6> multiplication_like_op{{{"*", Operator::times},
                                                         {"/", Operator::divide},
                                                         {"and", Operator::logical_and},
                                                         {"||", Operator::combine},
                                                         {"div", Operator::integer_divide},
                                                         {"mod", Operator::modulo}}};
constexpr std::array<Spelled, 3> unary_op{
    {{"+", Operator::plus}, {"-", Operator::minus}, {"not", Operator::logical_not}}};
constexpr std::array<Spelled, 2> interval_op{{{"<", Operator::less}, {"<=", Operator::less_or_equal}}};

Operator among(std::span<const Spelled> operators, const Token& token) {
  for (const Spelled& spelled : operators) {
    if (spelled.text == token.text) return spelled.op;
  }
  return Operator::none;
}

}  // namespace

Expression* Parser::node(ExpressionKind kind, Position at, std::initializer_list<Expression*> operands) {
  Expression expression;
  expression.kind = kind;
  expression.at = at;
  expression.operands = source_.arena.copy(std::span(operands.begin(), operands.size()));
  return make(expression);
}

Expression* Parser::operation(Operator op, Expression* left, Expression* (Parser::*right)()) {
  const Position where = take().at;
  Expression* result = node(ExpressionKind::binary_operation, where, {left, (this->*right)()});
  result->op = op;
  return result;
}

Expression* Parser::parse_expression() {
  Expression* left = parse_simple_expression();
  const Operator op = among(rel_op_extended, token_);
  return op == Operator::none ? left : operation(op, left, &Parser::parse_simple_expression);
}

Expression* Parser::parse_simple_expression() {
  Expression* left = parse_term();
  while (among(add_like_op, token_) != Operator::none)
    left = operation(among(add_like_op, token_), left, &Parser::parse_term);
  return left;
}

Expression* Parser::parse_term() {
  Expression* left = parse_factor();
  while (among(multiplication_like_op, token_) != Operator::none) {
    left = operation(among(multiplication_like_op, token_), left, &Parser::parse_factor);
  }
  return left;
}

Expression* Parser::parse_factor() {
  Expression* left = parse_simple_factor();
  return at("**") ? operation(Operator::power, left, &Parser::parse_simple_factor) : left;
}

Expression* Parser::parse_simple_factor() {
  const Nested nested(*this);
  if (at("[")) return parse_aggregate_initializer();
  if (at("{")) return parse_interval();
  if (at("query")) return parse_qualifiers(parse_query_expression());
  if (const Operator op = among(unary_op, token_); op != Operator::none) {
    const Position where = take().at;
    Expression* result = node(ExpressionKind::unary, where, {parse_simple_factor()});
    result->op = op;
    return result;
  }
  if (!accept("(")) return parse_primary();
  Expression* inner = parse_expression();
  expect(")");
  return parse_qualifiers(inner);
}

Expression* Parser::parse_primary() {
  if (!at("self") && !at_identifier()) return parse_literal();
  const Token name = take();
  Expression* result = node(at("(") ? ExpressionKind::call : ExpressionKind::name, name.at);
  result->text = name.text;
  if (at("(")) result->operands = parse_actual_parameter_list();
  return parse_qualifiers(result);
}

Expression* Parser::parse_literal() {
  Expression* result = node(ExpressionKind::indeterminate, token_.at);
  const auto integer = token_.kind == TokenKind::integer ? base::parse_integer(token_.text) : std::nullopt;
  if (integer) {
    result->kind = ExpressionKind::integer;
    result->integer = *integer;
  } else if (token_.kind == TokenKind::integer || token_.kind == TokenKind::real) {
    result->kind = ExpressionKind::real;
    result->real = base::parse_double(token_.text).value_or(0);
  } else if (token_.kind == TokenKind::string || token_.kind == TokenKind::encoded_string) {
    result->kind = ExpressionKind::string;
    result->text = decode_string(token_);
  } else if (token_.kind == TokenKind::binary) {
    result->kind = ExpressionKind::binary;
    result->text = token_.text.substr(1);
  } else if (at("true") || at("false") || at("unknown")) {
    result->kind = ExpressionKind::logical;
    result->text = token_.text;
  } else if (!at("?")) {
    fail_expecting("an expression");
  }
  take();
  return result;
}

std::string_view Parser::decode_string(const Token& token) {
  const std::string_view inner = as_written(token.text.substr(1, token.text.size() - 2));
  if (token.kind == TokenKind::string) {
    if (base::is_ascii(inner) && inner.find('\'') == std::string_view::npos) return inner;
    return source_.arena.copy(base::replace_all(base::as_utf8(inner), "''", "'"));
  }

  constexpr std::size_t digits = 8;
  std::string text;
  for (std::size_t offset = 0; offset < inner.size(); offset += digits) {
    const std::string_view code = inner.substr(offset, digits);
    std::uint32_t value = 0;
    const char* end = std::from_chars(code.data(), code.data() + code.size(), value, 16).ptr;
    if (end != code.data() + digits || !base::is_code_point(value)) {
      source_.fail(token.at, "a string in double quotes has eight hexadecimal digits for each character");
    }
    base::append_utf8(text, value);
  }
  return source_.arena.copy(text);
}

std::span<Expression*> Parser::parse_actual_parameter_list() {
  std::vector<Expression*> arguments;
  expect("(");
  if (!at(")")) {
    do {
      arguments.push_back(parse_expression());
    } while (accept(","));
  }
  expect(")");
  return keep(arguments);
}

Expression* Parser::parse_qualifiers(Expression* operand) {
  while (at(".") || at("\\") || at("[")) {
    const Token mark = take();
    if (mark.text == "[") {
      Expression* first = parse_simple_expression();
      operand = accept(":") ? node(ExpressionKind::index, mark.at, {operand, first, parse_simple_expression()})
                            : node(ExpressionKind::index, mark.at, {operand, first});
      expect("]");
    } else {
      if (token_.kind != TokenKind::word) fail_expecting("a name");
      operand = node(mark.text == "." ? ExpressionKind::attribute : ExpressionKind::group, token_.at, {operand});
      operand->text = take().text;
    }
  }
  return operand;
}

Expression* Parser::parse_aggregate_initializer() {
  Expression* result = node(ExpressionKind::aggregate, take().at);
  std::vector<Expression*> elements;
  if (!at("]")) {
    do {
      Expression* element = parse_expression();
      if (accept(":")) element = node(ExpressionKind::repetition, element->at, {element, parse_simple_expression()});
      elements.push_back(element);
    } while (accept(","));
  }
  expect("]");
  result->operands = keep(elements);
  return result;
}

Expression* Parser::parse_interval() {
  const auto parse_interval_op = [&] {
    if (among(interval_op, token_) == Operator::none) fail_expecting("'<' or '<='");
    return among(interval_op, take());
  };
  Expression* result = node(ExpressionKind::interval, take().at, {nullptr, nullptr, nullptr});
  result->operands[0] = parse_simple_expression();
  result->op = parse_interval_op();
  result->operands[1] = parse_simple_expression();
  result->second_op = parse_interval_op();
  result->operands[2] = parse_simple_expression();
  expect("}");
  return result;
}

Expression* Parser::parse_query_expression() {
  Expression* result = node(ExpressionKind::query, take().at, {nullptr, nullptr});
  expect("(");
  result->target = parse_variable_id();
  expect("<*");
  result->operands[0] = parse_simple_expression();
  expect("|");
  result->operands[1] = parse_expression();
  expect(")");
  return result;
}

}  // namespace stepgraph::express
