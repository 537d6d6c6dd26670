#include "dataset/value_doubts.hpp"

#include <algorithm>

#include "dataset/attribute_doubts.hpp"
#include "dataset/domain_doubts.hpp"
#include "dataset/unit_functions.hpp"

namespace stepgraph::dataset {
namespace {

using mapping::Vocabulary;
using sparql::Expression;
using sparql::Pattern;
using sparql::Variable;
using sparql::Variables;

bool is_a_literal(const Expression& expression) {
  return expression.kind == Expression::Kind::leaf && expression.leaf.constant.is_literal();
}

bool takes_only_literals(const Expression& call) {
  static const std::set<std::string_view> always{
      "<",     "<=",    ">",        ">=",      "+",         "-",        "*",        "/",      "unary -",
      "abs",   "ceil",  "floor",    "round",   "regex",     "replace",  "concat",   "strlen", "substr",
      "lcase", "ucase", "contains", "strends", "strstarts", "strafter", "strbefore"};
  const std::string_view name = call.function;
  if (name == "=" || name == "!=" || name == "in") return std::ranges::any_of(call.arguments, is_a_literal);
  return always.contains(name) || (name.starts_with(rdf::ns::xsd) && name != rdf::xsd_string);
}

class ValueChecker {
 public:
  ValueChecker(const sparql::Query& query, const std::deque<KnownSchema>& schemas) : query_(query), schemas_(schemas) {}

  std::vector<Doubt> check() {
    sparql::for_each_pattern(query_.pattern, [&](const Pattern& pattern) { take_in(pattern); });
    for (const Pattern* triple : triples_) {
      if (triple->object.constant.is_literal() || needs_literal(triple->object.variable))
        check_leads_to_literal(*triple);
    }
    check_steps_after_values(query_.pattern);
    return std::move(doubts_);
  }

 private:
  void take_in(const Pattern& pattern) {
    if (pattern.kind == Pattern::Kind::triple && !pattern.predicate.is_variable()) {
      triples_.push_back(&pattern);
    } else if (pattern.kind != Pattern::Kind::select && pattern.kind != Pattern::Kind::group) {
      may_be_anything_.add(pattern.object.variable);
      may_be_anything_.add_all(pattern.variables);
    }
    for (const sparql::Aggregate& aggregate : pattern.aggregates) {
      const bool adds =
          aggregate.kind == sparql::Aggregate::Kind::sum || aggregate.kind == sparql::Aggregate::Kind::avg;
      if (adds && aggregate.argument) used_as_literals_.add(aggregate.argument->leaf.variable);
    }
    sparql::for_each_expression(pattern, [&](const Expression& expression) { take_in(expression); });
  }

  void take_in(const Expression& call) {
    if (call.arguments.empty()) return;
    const Variable first = call.arguments.front().leaf.variable;
    if (call.function == "isliteral" || call.function == "isnumeric") may_be_anything_.add(first);
    if (call.function == millimetres_function || call.function == degrees_function) used_as_literals_.add(first);
    if (!takes_only_literals(call)) return;
    for (const Expression& argument : call.arguments) used_as_literals_.add(argument.leaf.variable);
  }

  // Another branch of a UNION may give it a literal.
  bool needs_literal(Variable variable) const {
    if (!used_as_literals_.has(variable) || may_be_anything_.has(variable)) return false;
    return std::ranges::all_of(triples_, [&](const Pattern* triple) {
      return triple->object.variable != variable || leads_to_nodes(triple->predicate.constant.value);
    });
  }

  const Vocabulary* home_of(std::string_view iri) const {
    for (const KnownSchema& known : schemas_) {
      if (known.vocabulary->name_of(iri)) return known.vocabulary.get();
    }
    return nullptr;
  }

  const express::Attribute* attribute_of(std::string_view iri) const {
    const Vocabulary* home = home_of(iri);
    return home == nullptr ? nullptr : attribute_named(home->name_of(iri).value_or(""), *home);
  }

  bool leads_to_nodes(std::string_view iri) const {
    const Vocabulary* home = home_of(iri);
    if (home == nullptr) return false;
    if (iri == home->iri(home->settings().names.content)) return true;
    const express::Attribute* attribute = attribute_of(iri);
    return attribute != nullptr && !home->is_data_property(*attribute);
  }

  std::string spelled(std::string_view iri) const {
    const Vocabulary& home = *home_of(iri);
    return home.prefixed(home.name_of(iri).value_or(""));
  }

  void add(Doubt::Kind kind, std::string_view iri, std::string message) {
    doubts_.push_back({kind, true, place_of_mention(iri, query_), std::move(message)});
  }

  void check_leads_to_literal(const Pattern& triple) {
    const std::string_view iri = triple.predicate.constant.value;
    if (!leads_to_nodes(iri)) return;
    const Vocabulary& home = *home_of(iri);
    const express::Attribute* attribute = attribute_of(iri);
    const auto scalar = attribute == nullptr ? std::nullopt : Vocabulary::scalar(*attribute->type);
    const auto step_to = [&](mapping::Scalar kind) { return spelled(home.iri(home.scalar_property(kind))); };
    const std::string cure = scalar ? fmt::format("write {}/{}", spelled(iri), step_to(*scalar))
                                    : fmt::format("{} and {} lead from a value's node to its literal",
                                                  step_to(mapping::Scalar::string), step_to(mapping::Scalar::real));
    add(Doubt::Kind::value_node, iri,
        fmt::format("{} leads to a node, which is compared with a literal or computed with here; {}", spelled(iri),
                    cure));
  }

  // The branches of a UNION may be for one mapping each.
  void check_steps_after_values(const Pattern& pattern) {
    if (pattern.kind == Pattern::Kind::union_of) return;
    for (const Pattern& part : pattern.parts) {
      if (part.kind == Pattern::Kind::triple) check_step_after(part, pattern.parts);
      check_steps_after_values(part);
    }
    sparql::for_each_expression(pattern, [&](const Expression& expression) {
      if (expression.pattern) check_steps_after_values(*expression.pattern);
    });
  }

  void check_step_after(const Pattern& triple, const std::vector<Pattern>& siblings) {
    const std::string_view iri = triple.predicate.constant.value;
    const Vocabulary* home = home_of(iri);
    if (home == nullptr) return;
    const mapping::Settings& settings = home->settings();
    if (!settings.direct_literals && !settings.repeated_sets && settings.coordinates.empty()) return;
    const express::Attribute* attribute = attribute_of(iri);
    if (attribute == nullptr) return;
    const auto misfit = [&](std::string_view how) {
      add(Doubt::Kind::other_mapping, iri,
          fmt::format("this does not fit the mapping {}, in which {} {}", settings.name, spelled(iri), how));
    };
    if (const auto* axes = home->axes(*attribute))
      return misfit(fmt::format("gives way to {} and its kin", spelled(home->iri(axes->front()))));
    const bool is_repeated =
        home->structure(express::underlying(*attribute->type).kind, true) == mapping::Structure::repeated;
    for (const Pattern& next : siblings) {
      const bool follows = next.kind == Pattern::Kind::triple && next.subject.is_variable() &&
                           next.subject.variable == triple.object.variable;
      if (!follows) continue;
      if (home->is_data_property(*attribute)) return misfit("leads straight to a literal");
      if (is_repeated && next.predicate.constant.value == home->iri(settings.names.content))
        return misfit("leads straight to each member");
    }
  }

  const sparql::Query& query_;
  const std::deque<KnownSchema>& schemas_;
  std::vector<const Pattern*> triples_;
  Variables used_as_literals_;
  /// These get a value in some other way too, or the query asks what they are.
  Variables may_be_anything_;
  std::vector<Doubt> doubts_;
};

}  // namespace

std::vector<Doubt> doubts_of_values(const sparql::Query& query, const std::deque<KnownSchema>& schemas) {
  return ValueChecker(query, schemas).check();
}

}  // namespace stepgraph::dataset
