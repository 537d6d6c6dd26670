#pragma once

// Private to the parse_*.cpp files. Functions carry the names of the grammar's rules (SPARQL 1.1, section 19.8).

#include <set>
#include <utility>

#include "base/text.hpp"
#include "sparql/lexer.hpp"
#include "sparql/update.hpp"

namespace stepgraph::sparql {

class Parser {
 public:
  Parser(std::string_view text, const ParseOptions& options);
  Query parse_query();
  std::vector<Operation> parse_update();

 private:
  using Triples = std::vector<Pattern>;
  /// A predicate, or else a path.
  struct Verb {
    Slot slot;
    Path path;
  };
  struct Projected {
    Variable variable;
    std::optional<Expression> expression;
    base::Position at;
  };
  struct Selection {
    bool distinct = false;
    /// Nothing for `*`.
    std::optional<std::vector<Projected>> items;
    base::Position at;
    std::vector<Aggregate> aggregates;
  };
  /// Counts levels of the tree for as long as it lives.
  class Depth {
   public:
    explicit Depth(Parser& parser) : parser_(parser), before_(parser.depth_) { deepen(); }
    ~Depth() { parser_.depth_ = before_; }
    void deepen();

   private:
    Parser& parser_;
    int before_;
  };

  // Tokens and terms, in parse_terms.cpp. Keywords are given in lower case.
  bool at(std::string_view text) const;
  bool at(Token::Kind kind) const { return token_.kind == kind; }
  bool at_iri() const { return at(Token::Kind::iri) || at(Token::Kind::prefixed_name); }
  bool at_number() const { return token_.kind >= Token::Kind::integer; }
  bool at_literal() const { return at(Token::Kind::string) || at_number() || at("true") || at("false"); }
  Token take() { return std::exchange(token_, lexer_.next()); }
  bool accept(std::string_view text) { return at(text) && (take(), true); }
  void expect(std::string_view text);
  [[noreturn]] void fail_expecting(std::string_view what) const;
  std::string_view keep(std::string_view text) { return query_.texts.copy(text); }
  Variable variable_named(std::string_view name);
  Variable fresh_variable() { return variable_named(fmt::format(".{}", query_.variables.size())); }
  Variable parse_var();
  std::string_view parse_iri();
  rdf::Term parse_literal();
  Slot parse_var_or_iri();
  Slot parse_var_or_term();
  Slot blank_node(std::string_view label = {});

  // parse_query.cpp
  void parse_prologue();
  void parse_dataset_clauses();
  Pattern parse_where_clause();
  Pattern parse_select(bool is_outermost);
  void parse_select_clause(Selection& selection);
  Pattern parse_modifiers(Pattern where, Selection selection);
  void parse_group_clause(Pattern& where, Pattern& group);
  void parse_order_and_slice(Pattern& select);
  void project(Pattern& pattern, const Selection& selection, bool is_grouped, Pattern& select);
  void parse_construct();
  void parse_describe();
  Pattern parse_data_block();

  // parse_update.cpp
  void parse_update1(Operation& operation);
  void parse_modify(Operation& operation);
  void parse_quad_data(Operation& operation, bool is_insertion);
  std::vector<QuadTemplate> parse_quad_pattern(const Slot& default_graph);
  std::vector<QuadTemplate> parse_deleted_quads(const Slot& default_graph);
  GraphName parse_graph_ref();
  GraphName parse_graph_ref_all();
  GraphName parse_graph_or_default();

  // parse_patterns.cpp
  Pattern parse_group_graph_pattern(std::vector<Expression>* filters_out = nullptr);
  bool parse_graph_pattern_not_triples(Pattern& group, Depth& depth);
  bool at_triples() const;
  void parse_triples_block(Triples& triples);
  void parse_property_list(const Slot& subject, Triples& triples);
  bool at_verb() const;
  Slot parse_graph_node(Triples& triples, bool* has_properties = nullptr);
  void add_path(const Slot& subject, const Path& path, const Slot& object, Triples& triples);
  Path parse_path();
  Path parse_path_sequence();
  Path parse_path_elt_or_inverse();
  Path parse_path_negated_property_set();
  Path parse_link();

  // parse_expressions.cpp
  Expression parse_expression() { return parse_chain("||"); }
  Expression parse_chain(std::string_view connective);
  Expression parse_relational_expression();
  Expression parse_additive_expression();
  Expression parse_multiplicative_expression();
  Expression parse_unary_expression();
  Expression parse_primary_expression();
  bool at_constraint() const;
  Expression parse_constraint();
  Expression parse_filter_constraint();
  Expression parse_built_in_call();
  Expression parse_aggregate(Aggregate::Kind kind);
  std::vector<Expression> parse_expression_list();

  Lexer lexer_;
  Token token_;
  const ParseOptions& options_;
  Query query_;
  base::StringMap<Variable> variables_;
  /// For each blank node's label, the basic graph pattern that it belongs to.
  base::StringMap<int> labels_;
  /// The labels that the INSERT DATA operations of an update have used.
  std::set<std::string> data_labels_;
  int block_ = 0;
  int blocks_ = 0;
  int depth_ = 0;
  bool in_template_ = false;
  Query::Mention::Role role_of_mentions_ = Query::Mention::Role::term;
  /// Where aggregates go, or null where none may stand.
  std::vector<Aggregate>* aggregates_ = nullptr;
};

/// Joins a pattern to a group.
void join(Pattern& group, Pattern more);
Pattern wrapped(Pattern::Kind kind, Pattern inner);
Pattern extended(Pattern inner, Variable variable, Expression value);

}  // namespace stepgraph::sparql
