#pragma once

// Makes the steps of a plan. The planner decides what they are and in which order.

#include "sparql/expression.hpp"

namespace stepgraph::sparql {

// scan.cpp
/// The table that holds a triple pattern whose predicate is a constant.
store::Key key_of(const Pattern& triple, store::Terms& terms);
OperatorPtr make_scan(Context& context, store::View& view, const Pattern& triple);
Place place_of(const Slot& slot, Context& context);

// paths.cpp
/// `may_lack_both_ends` prepares for starting from every node of the graph.
OperatorPtr make_path(Context& context, store::View& view, const Pattern& path, bool may_lack_both_ends);

// operators.cpp
OperatorPtr make_sequence(std::vector<OperatorPtr> steps);
OperatorPtr make_union(std::vector<OperatorPtr> branches);
OperatorPtr make_optional(OperatorPtr inner);
OperatorPtr make_filter(Formula condition);
/// `is_first` of those that bind for one solution.
OperatorPtr make_bind(Context& context, Variable variable, Formula value, bool is_first);
/// Runs `inner` as if `hidden` were unbound, and then joins its solutions with their values.
OperatorPtr make_hiding(std::vector<Variable> hidden, OperatorPtr inner);
/// A plan for each graph that `name` may stand for.
OperatorPtr make_graphs(Place name, std::vector<std::pair<TermId, OperatorPtr>> plans);
/// Keep the producer's rows when first run. `keys` are columns that are bound on both sides, always.
OperatorPtr make_hash_join(Context& context, ProducerPtr producer, std::vector<Variable> columns,
                           const Variables& keys);
OperatorPtr make_minus(Context& context, ProducerPtr producer, std::vector<Variable> columns, const Variables& keys);
ProducerPtr make_values(Context& context, const Pattern& values);

// select.cpp
/// Takes the columns and modifiers from `select`, with a formula for each of its orderings.
ProducerPtr make_select(Context& context, const Pattern& select, OperatorPtr inner, std::vector<Formula> order);

// aggregation.cpp
/// Its columns are the keys and then the aggregates, each of which has a formula unless it is COUNT(*).
ProducerPtr make_group(Context& context, const Pattern& group, OperatorPtr inner,
                       std::vector<std::optional<Formula>> arguments);

}  // namespace stepgraph::sparql
