#include <algorithm>

#include "sparql/parser.hpp"

namespace stepgraph::sparql {
namespace {

bool has_slot(const std::vector<QuadTemplate>& quads, bool (*is_wanted)(const Slot&)) {
  return std::ranges::any_of(quads, [&](const QuadTemplate& quad) {
    return is_wanted(quad.graph) || is_wanted(quad.triple.subject) || is_wanted(quad.triple.predicate) ||
           is_wanted(quad.triple.object);
  });
}

bool is_a_variable(const Slot& slot) { return slot.is_variable(); }
bool is_a_blank_node(const Slot& slot) { return slot.constant.is_blank(); }

Pattern pattern_for(const std::vector<QuadTemplate>& quads) {
  Pattern where;
  for (const QuadTemplate& quad : quads) {
    if (!quad.graph.is_variable() && !quad.graph.constant.is_iri()) {
      join(where, quad.triple);
      continue;
    }
    Pattern graph = wrapped(Pattern::Kind::graph, wrapped(Pattern::Kind::join, quad.triple));
    graph.subject = quad.graph;
    join(where, std::move(graph));
  }
  return where;
}

}  // namespace

std::vector<Operation> Parser::parse_update() {
  std::vector<Operation> operations;
  do {
    parse_prologue();
    if (at(Token::Kind::end)) break;
    Operation& operation = operations.emplace_back(Operation{.at = token_.at});
    parse_update1(operation);
    // The prologue holds for later operations too, and the variables do not.
    Query next{.base = query_.base, .prefixes = query_.prefixes};
    operation.query = std::exchange(query_, std::move(next));
    variables_.clear();
    labels_.clear();
  } while (accept(";"));
  if (!at(Token::Kind::end)) fail_expecting("';' or the end of the update");
  return operations;
}

void Parser::parse_update1(Operation& operation) {
  using Kind = Operation::Kind;
  if (at("insert") || at("delete") || at("with")) return parse_modify(operation);
  if (at("select") || at("ask") || at("construct") || at("describe"))
    lexer_.fail(token_.at, "this is a query, and no update; `stepgraph query` answers it");
  static constexpr std::array<std::pair<std::string_view, Kind>, 7> keywords{{{"load", Kind::load},
                                                                              {"clear", Kind::clear},
                                                                              {"drop", Kind::drop},
                                                                              {"create", Kind::create},
                                                                              {"add", Kind::add},
                                                                              {"move", Kind::move},
                                                                              {"copy", Kind::copy}}};
  const auto* keyword = std::ranges::find_if(keywords, [&](const auto& entry) { return at(entry.first); });
  if (keyword == keywords.end()) fail_expecting("INSERT, DELETE, WITH, LOAD, CLEAR, DROP, CREATE, ADD, MOVE or COPY");
  take();
  operation.kind = keyword->second;
  operation.is_silent = accept("silent");
  if (operation.kind == Kind::load) {
    operation.source = {GraphName::Kind::graph, std::string(parse_iri())};
    if (accept("into")) operation.target = parse_graph_ref();
  } else if (operation.kind == Kind::clear || operation.kind == Kind::drop) {
    operation.target = parse_graph_ref_all();
  } else if (operation.kind == Kind::create) {
    operation.target = parse_graph_ref();
  } else {
    operation.source = parse_graph_or_default();
    expect("to");
    operation.target = parse_graph_or_default();
  }
}

GraphName Parser::parse_graph_ref() {
  expect("graph");
  return {GraphName::Kind::graph, std::string(parse_iri())};
}

GraphName Parser::parse_graph_ref_all() {
  if (accept("default")) return {};
  if (accept("named")) return {GraphName::Kind::named};
  if (accept("all")) return {GraphName::Kind::all};
  if (!at("graph")) fail_expecting("GRAPH, DEFAULT, NAMED or ALL");
  return parse_graph_ref();
}

GraphName Parser::parse_graph_or_default() {
  if (accept("default")) return {};
  accept("graph");
  return {GraphName::Kind::graph, std::string(parse_iri())};
}

std::vector<QuadTemplate> Parser::parse_quad_pattern(const Slot& default_graph) {
  std::vector<QuadTemplate> quads;
  const auto parse_triples_template = [&](const Slot& graph) {
    Triples triples;
    if (at_triples()) parse_triples_block(triples);
    for (Pattern& triple : triples) quads.push_back({graph, std::move(triple)});
  };
  expect("{");
  in_template_ = true;
  parse_triples_template(default_graph);
  while (accept("graph")) {
    const Slot graph = parse_var_or_iri();
    expect("{");
    parse_triples_template(graph);
    expect("}");
    accept(".");
    parse_triples_template(default_graph);
  }
  in_template_ = false;
  expect("}");
  return quads;
}

std::vector<QuadTemplate> Parser::parse_deleted_quads(const Slot& default_graph) {
  const base::Position place = token_.at;
  std::vector<QuadTemplate> quads = parse_quad_pattern(default_graph);
  if (has_slot(quads, is_a_blank_node)) lexer_.fail(place, "DELETE cannot have a blank node; use a variable");
  return quads;
}

void Parser::parse_quad_data(Operation& operation, bool is_insertion) {
  const base::Position place = token_.at;
  std::vector<QuadTemplate>& quads = is_insertion ? operation.inserted : operation.deleted;
  quads = is_insertion ? parse_quad_pattern({}) : parse_deleted_quads({});
  if (has_slot(quads, is_a_variable)) lexer_.fail(place, "DATA cannot have a variable; use WHERE");
  if (std::ranges::any_of(quads, [](const QuadTemplate& quad) { return quad.triple.subject.constant.is_literal(); }))
    lexer_.fail(place, "a literal cannot be the subject of a triple");
  // Here the only variables are those that stand for blank nodes.
  for (const std::string_view name : query_.variables) {
    if (name.starts_with("._") && !data_labels_.emplace(name).second)
      lexer_.fail(place, fmt::format("_:{} is already used in another operation", name.substr(2)));
  }
}

void Parser::parse_modify(Operation& operation) {
  Slot with;
  if (accept("with")) {
    with.constant = rdf::iri(parse_iri());
    operation.with = with.constant.value;
  }
  const bool starts_with_delete = accept("delete");
  if (!starts_with_delete) expect("insert");
  if (operation.with.empty() && accept("data")) return parse_quad_data(operation, !starts_with_delete);

  operation.kind = Operation::Kind::modify;
  Pattern where;
  if (operation.with.empty() && starts_with_delete && accept("where")) {
    operation.deleted = parse_deleted_quads({});
    where = pattern_for(operation.deleted);
    query_.has_graph_pattern = std::ranges::count(where.parts, Pattern::Kind::graph, &Pattern::kind) > 0;
  } else {
    if (starts_with_delete) operation.deleted = parse_deleted_quads(with);
    if (!starts_with_delete || accept("insert")) operation.inserted = parse_quad_pattern(with);
    while (accept("using")) {
      std::vector<Query::Mention>& graphs = accept("named") ? query_.from_named : query_.from;
      parse_iri();
      graphs.push_back(query_.mentions.back());
    }
    expect("where");
    where = parse_group_graph_pattern();
    if (with.constant.is_iri() && query_.from.empty() && query_.from_named.empty()) {
      where = wrapped(Pattern::Kind::graph, std::move(where));
      where.subject = with;
      query_.has_graph_pattern = true;
    }
  }
  Pattern select{Pattern::Kind::select};
  project(where, {}, false, select);
  select.parts.push_back(std::move(where));
  query_.pattern = std::move(select);
}

std::vector<Operation> parse_update(std::string_view text, const ParseOptions& options) {
  return Parser(text, options).parse_update();
}

}  // namespace stepgraph::sparql
