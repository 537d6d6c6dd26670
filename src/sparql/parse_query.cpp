#include <algorithm>
#include <limits>

#include "base/numbers.hpp"
#include "rdf/iri.hpp"
#include "sparql/parser.hpp"

namespace stepgraph::sparql {
namespace {

using Kind = Pattern::Kind;

// Those that stand outside aggregates, which the parser has already replaced, and outside EXISTS.
void add_used(const Expression& expression, Variables& used) {
  used.add(expression.leaf.variable);
  for (const Expression& argument : expression.arguments) add_used(argument, used);
}

}  // namespace

Query Parser::parse_query() {
  parse_prologue();
  if (at("select")) {
    query_.pattern = parse_select(true);
  } else if (accept("construct")) {
    parse_construct();
  } else if (accept("describe")) {
    parse_describe();
  } else if (accept("ask")) {
    query_.form = Query::Form::ask;
    query_.pattern = parse_modifiers((parse_dataset_clauses(), parse_where_clause()), {});
  } else {
    const bool is_update = std::ranges::any_of(base::split("insert delete load clear drop create with", ' '),
                                               [&](auto word) { return at(word); });
    if (is_update) lexer_.fail(token_.at, "this is SPARQL Update, which only `stepgraph update` runs");
    fail_expecting("SELECT, ASK, CONSTRUCT or DESCRIBE");
  }
  if (!at(Token::Kind::end)) fail_expecting("the end of the query");
  return std::move(query_);
}

void Parser::parse_prologue() {
  while (at("base") || at("prefix")) {
    std::optional<std::string> name;
    if (!accept("base")) {
      take();
      if (!at(Token::Kind::prefixed_name) || token_.text.find(':') + 1 != token_.text.size())
        fail_expecting("a prefix, such as 'ex:'");
      name = take().text;
      name->pop_back();
    }
    if (!at(Token::Kind::iri)) fail_expecting("an IRI in angle brackets");
    const std::string iri(parse_iri());
    query_.mentions.pop_back();
    if (name) query_.prefixes.insert(query_.prefixes.begin(), {*name, iri});
    if (!name) query_.base = iri;
  }
}

void Parser::parse_dataset_clauses() {
  while (accept("from")) {
    auto& list = accept("named") ? query_.from_named : query_.from;
    parse_iri();
    list.push_back(query_.mentions.back());
  }
}

Pattern Parser::parse_where_clause() {
  accept("where");
  return parse_group_graph_pattern();
}

Pattern Parser::parse_select(bool is_outermost) {
  Selection selection;
  parse_select_clause(selection);
  if (is_outermost) parse_dataset_clauses();
  Pattern where = parse_where_clause();
  return parse_modifiers(std::move(where), std::move(selection));
}

void Parser::parse_select_clause(Selection& selection) {
  expect("select");
  selection.distinct = accept("distinct") || accept("reduced");
  selection.at = token_.at;
  if (accept("*")) return;
  aggregates_ = &selection.aggregates;
  auto& items = selection.items.emplace();
  while (at(Token::Kind::variable) || at("(")) {
    std::optional<Expression> expression;
    if (accept("(")) {
      expression = parse_expression();
      expect("as");
    }
    const base::Position place = token_.at;
    items.push_back({parse_var(), expression, place});
    if (expression) expect(")");
  }
  if (items.empty()) fail_expecting("'*', a variable or (an expression AS ?name)");
  aggregates_ = nullptr;
}

void Parser::parse_group_clause(Pattern& where, Pattern& group) {
  Depth depth(*this);
  expect("by");
  do {
    depth.deepen();
    const bool has_brackets = accept("(");
    Expression key = has_brackets || at(Token::Kind::variable)
                         ? (has_brackets ? parse_expression() : parse_primary_expression())
                         : parse_constraint();
    const base::Position place = token_.at;
    const Variable name = has_brackets && accept("as") ? parse_var()
                          : key.leaf.is_variable()     ? key.leaf.variable
                                                       : fresh_variable();
    if (has_brackets) expect(")");
    group.variables.push_back(name);
    if (name == key.leaf.variable) continue;
    if (possible_in(where).has(name))
      lexer_.fail(place, fmt::format("?{} already has a value", query_.variables[name]));
    where = extended(std::move(where), name, std::move(key));
  } while (at(Token::Kind::variable) || at_constraint());
}

void Parser::parse_order_and_slice(Pattern& select) {
  if (accept("order")) {
    expect("by");
    do {
      const bool descending = accept("desc");
      if ((descending || accept("asc")) && !at("(")) fail_expecting("'('");
      select.order.push_back({at(Token::Kind::variable) ? parse_primary_expression() : parse_constraint(), descending});
    } while (at("asc") || at("desc") || at(Token::Kind::variable) || at_constraint());
  }
  for (bool has_offset = false; (at("limit") && !select.limit) || (at("offset") && !std::exchange(has_offset, true));) {
    const bool is_limit = base::lower(take().text) == "limit";
    if (!at(Token::Kind::integer) || !base::is_digit(token_.text.front())) fail_expecting("a whole number");
    (is_limit ? select.limit.emplace() : select.offset) =
        base::parse_integer(take().text).value_or(std::numeric_limits<std::int64_t>::max());
  }
}

Pattern Parser::parse_modifiers(Pattern where, Selection selection) {
  Pattern group{Kind::group};
  Pattern select{.kind = Kind::select, .distinct = selection.distinct};
  std::vector<Expression> having;
  if (accept("group")) parse_group_clause(where, group);
  aggregates_ = &selection.aggregates;
  if (accept("having")) {
    do {
      having.push_back(parse_filter_constraint());
    } while (at_constraint());
  }
  parse_order_and_slice(select);
  aggregates_ = nullptr;

  const bool is_grouped = !group.variables.empty() || !selection.aggregates.empty();
  if (is_grouped) {
    group.aggregates = std::move(selection.aggregates);
    group.parts.push_back(std::move(where));
    where = std::move(group);
  }
  if (!having.empty()) (where = wrapped(Kind::filter, std::move(where))).conditions = std::move(having);
  if (accept("values")) join(where, parse_data_block());
  project(where, selection, is_grouped, select);
  select.parts.push_back(std::move(where));
  return select;
}

void Parser::project(Pattern& pattern, const Selection& selection, bool is_grouped, Pattern& select) {
  Variables known = possible_in(pattern);
  if (!selection.items) {
    if (is_grouped && selection.at.line != 0)
      lexer_.fail(selection.at, "SELECT * cannot be used with GROUP BY; name the variables");
    std::ranges::copy_if(known, std::back_inserter(select.variables),
                         [&](Variable variable) { return !query_.is_hidden(variable); });
    std::ranges::sort(select.variables);
    return;
  }
  Depth depth(*this);
  for (const Projected& item : *selection.items) {
    Variables used;
    item.expression ? add_used(*item.expression, used) : used.add(item.variable);
    for (const Variable variable : is_grouped ? used.without(known) : Variables()) {
      lexer_.fail(item.at,
                  fmt::format("?{} is neither grouped by nor inside an aggregate", query_.variables[variable]));
    }
    const bool is_listed = std::ranges::find(select.variables, item.variable) != select.variables.end();
    if (!is_listed) select.variables.push_back(item.variable);
    if (!item.expression) continue;
    if (is_listed || known.has(item.variable))
      lexer_.fail(item.at, fmt::format("?{} already has a value", query_.variables[item.variable]));
    depth.deepen();
    pattern = extended(std::move(pattern), item.variable, *item.expression);
    known.add(item.variable);
  }
}

void Parser::parse_construct() {
  query_.form = Query::Form::construct;
  const bool is_short = !at("{");
  if (is_short) {
    parse_dataset_clauses();
    expect("where");
  }
  expect("{");
  in_template_ = true;
  if (at_triples()) parse_triples_block(query_.templates);
  in_template_ = false;
  expect("}");

  Pattern where{Kind::join, query_.templates};
  for (Pattern& triple : where.parts) {
    for (Slot* slot : {&triple.subject, &triple.object}) {
      if (slot->constant.is_blank()) *slot = {variable_named(slot->constant.value)};
    }
  }
  if (!is_short) where = (parse_dataset_clauses(), parse_where_clause());
  query_.pattern = parse_modifiers(std::move(where), {});
}

void Parser::parse_describe() {
  query_.form = Query::Form::describe;
  const bool describes_all = accept("*");
  while (!describes_all && (query_.described.empty() || at(Token::Kind::variable) || at_iri()))
    query_.described.push_back(parse_var_or_iri());
  parse_dataset_clauses();
  query_.pattern = parse_modifiers(at("where") || at("{") ? parse_where_clause() : Pattern(), {});
  for (const Variable variable : query_.pattern.variables) {
    if (describes_all) query_.described.push_back({variable});
  }
}

Pattern Parser::parse_data_block() {
  Pattern values{Kind::values};
  const bool has_brackets = accept("(");
  while (has_brackets ? !accept(")") : values.variables.empty()) values.variables.push_back(parse_var());
  expect("{");
  while (!accept("}")) {
    const base::Position place = token_.at;
    if (has_brackets) expect("(");
    auto& row = values.rows.emplace_back();
    while (has_brackets ? !accept(")") : row.empty())
      row.push_back(accept("undef") ? rdf::Term() : at_iri() ? rdf::iri(parse_iri()) : parse_literal());
    if (row.size() == values.variables.size()) continue;
    lexer_.fail(place, fmt::format("this row has {} for {}", base::counted(row.size(), "value"),
                                   base::counted(values.variables.size(), "variable")));
  }
  return values;
}

Query parse(std::string_view text, const ParseOptions& options) { return Parser(text, options).parse_query(); }

}  // namespace stepgraph::sparql
