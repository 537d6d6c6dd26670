#include "validate/evaluator.hpp"

#include <algorithm>

#include "validate/compiler.hpp"
#include "validate/operators.hpp"

namespace stepgraph::validate {
namespace {

using express::Expression;
using express::ExpressionKind;

constexpr std::uint64_t steps_worth_remembering = 64;

class Activation {
 public:
  Activation(Runtime& runtime, Routine& routine)
      : runtime_(runtime), routine_(routine), cells_(routine.frame_size), outer_(routine.frame) {
    routine.frame = cells_.data();
    ++runtime.depth;
  }
  Activation(const Activation&) = delete;
  ~Activation() {
    routine_.frame = outer_;
    --runtime_.depth;
  }

 private:
  Runtime& runtime_;
  Routine& routine_;
  boost::container::small_vector<Datum, 12> cells_;
  Frame outer_;
};

// The query in `SIZEOF(QUERY(...)) = 0` or `QUERY(...) = []`.
const Expression* query_that_must_be_empty(const Expression& clause) {
  if (clause.kind != ExpressionKind::binary_operation || clause.op != express::Operator::equal) return nullptr;
  for (const int side : {0, 1}) {
    const Expression* found = clause.operands[side];
    const Expression& other = *clause.operands[1 - side];
    if (is_built_in(*found, "sizeof", 1) && express::literal_integer(&other) == 0) {
      found = found->operands[0];
    } else if (other.kind != ExpressionKind::aggregate || !other.operands.empty()) {
      continue;
    }
    if (found->kind == ExpressionKind::query) return found;
  }
  return nullptr;
}

/// One conjunct of a global rule's clause. With a `source`, `test` must hold for none of its members.
struct Demand {
  Code source;
  std::size_t slot = 0;
  Test test;
};

void apply(const Demand& demand, Runtime& runtime, Frame frame, bool has_read_faults, Verdict& verdict) {
  const auto gives = [&](Logic bad) {
    const std::uint64_t faults = runtime.faults_read;
    runtime.start();
    return demand.test(frame) == bad && runtime.faults_read == faults;
  };
  if (!demand.source) {
    verdict.is_false = (gives(Logic::no) && !has_read_faults) || verdict.is_false;
    return;
  }
  runtime.start();
  const Datum source = demand.source(frame);
  if (!source.exists()) return;
  if (!source.is_aggregate()) source.fail_as("an aggregate");
  for (const Datum& member : source.items()) {
    frame[demand.slot] = member;
    if (!gives(Logic::yes)) continue;
    if (member.is(Kind::instance)) verdict.offenders.push_back(&member.instance());
    verdict.is_false = verdict.is_false || !member.is(Kind::instance);
  }
}

}  // namespace

Routine& Evaluator::routine_of(const express::Algorithm& algorithm) {
  Routine& routine = routines_[&algorithm];
  routine.algorithm = &algorithm;
  return routine;
}

Routine& Evaluator::routine_of(const Expression& expression, const express::Entity* entity, const express::Type* type) {
  const auto [entry, is_new] = routines_.try_emplace(&expression);
  if (is_new) entry->second = {.expression = &expression, .type = type, .entity = entity};
  return entry->second;
}

Getter Evaluator::getter_of(const Place& place) {
  Getter getter{place};
  const express::Attribute* attribute = place.attribute;
  if (attribute == nullptr) return getter;
  const express::Type& type = express::underlying(*attribute->type);
  if (attribute->derivation != nullptr) {
    getter.derivation = &routine_of(*attribute->derivation, attribute->owner, attribute->type);
  } else if (type.kind == express::TypeKind::array && type.lower != nullptr && !express::literal_integer(type.lower)) {
    getter.first_index = &routine_of(*type.lower, attribute->owner);
  }
  return getter;
}

Datum Evaluator::get(const Datum& entity, const Getter& getter) {
  const express::Attribute* attribute = getter.place.attribute;
  if (attribute == nullptr) return {};
  if (getter.derivation != nullptr) return evaluate(*getter.derivation, entity);
  if (attribute->role == express::Attribute::Role::inverse) {
    Datum users = users_of(entity, *attribute);
    if (attribute->type->is_aggregate()) return users;
    return users.items().size() == 1 ? users.items().front() : Datum();
  }
  Datum value = runtime.stored(entity, getter.place);
  if (getter.first_index != nullptr && value.is_aggregate()) {
    const Datum first = evaluate(*getter.first_index, entity);
    if (first.exists()) value.edit().lower = whole_number(first);
  }
  return value;
}

Datum Evaluator::users_of(const Datum& entity, const express::Attribute& attribute) {
  const express::Type& type = *attribute.type;
  const express::Attribute& forward = express::as<express::Attribute>(attribute.inverts.attribute.target)->original();
  const auto* user =
      express::as<express::Entity>(express::underlying(type.is_aggregate() ? *type.element : type).named.target);
  Datum users = entity.is(Kind::instance)
                    ? runtime.users(entity.instance(), {user != nullptr ? user : forward.owner, &forward})
                    : Datum::empty(Kind::bag);
  if (type.kind != express::TypeKind::bag) {
    users.set_kind(Kind::set);
    return users;
  }
  Datum bag = Datum::empty(Kind::bag);
  for (const Datum& one : users.items()) {
    const model::Value value = one.instance().first_value[*runtime.shapes.of(one).place_of(forward).slot];
    model::for_each_reference(value, [&](std::uint64_t id) {
      if (id == entity.instance().id) bag.edit().add(one);
    });
  }
  return bag;
}

Datum Evaluator::run(Routine& routine, const Datum& self, std::span<Datum> arguments) {
  runtime.charge();
  runtime.guard_stack();
  if (!routine.body) routine.body = Compiler(*this, routine).body();
  const Activation activation(runtime, routine);
  Frame frame = routine.frame;
  frame[0] = self;
  std::ranges::move(arguments, frame + 1);
  routine.body(frame);
  if (routine.algorithm != nullptr && routine.algorithm->kind == express::NameKind::procedure)
    std::move(frame + 1, frame + 1 + arguments.size(), arguments.begin());
  return std::move(frame[0]);
}

template <class Compute>
Datum Evaluator::remembered(Routine& routine, const Datum& key, const Compute& compute) {
  if (!routine.results.empty()) {
    if (const auto found = routine.results.find(key); found != routine.results.end()) return found->second;
  }
  const std::uint64_t steps = runtime.steps;
  const std::uint64_t faults = runtime.faults_read;
  Datum result = compute();
  if (runtime.steps - steps >= steps_worth_remembering && runtime.faults_read == faults)
    routine.results.emplace(key, result);
  return result;
}

Datum Evaluator::evaluate(Routine& routine, const Datum& self) {
  const auto compute = [&] { return run(routine, self, {}); };
  return routine.type != nullptr && self.is(Kind::instance) ? remembered(routine, self, compute) : compute();
}

// A function has no side effects, so its result follows from its arguments, unless it sees an outer one's variables.
Datum Evaluator::call(Routine& routine, std::span<Datum> arguments) {
  const auto compute = [&] { return run(routine, {}, arguments); };
  if (routine.algorithm->kind != express::NameKind::function || !routine.algorithm->in_schema() ||
      !std::ranges::all_of(arguments, [](const Datum& one) { return one.is(Kind::instance); }))
    return compute();
  if (arguments.size() == 1) return remembered(routine, Datum(arguments.front()), compute);
  Datum key = Datum::empty(Kind::list);
  for (const Datum& argument : arguments) key.edit().add(argument);
  return remembered(routine, key, compute);
}

std::vector<Verdict> Evaluator::judge(const express::Algorithm& rule) {
  std::vector<Verdict> verdicts(rule.where.size());
  Routine& routine = routine_of(rule);
  try {
    runtime.start();
    Compiler compiler(*this, routine);
    routine.body = compiler.body();
    std::vector<std::vector<Demand>> clauses;
    for (const express::DomainRule& clause : rule.where) {
      std::vector<Demand>& demands = clauses.emplace_back();
      for (const Expression* conjunct : conjuncts_of(*clause.expression)) {
        const Expression* query = query_that_must_be_empty(*conjunct);
        demands.push_back(query == nullptr ? Demand{.test = compiler.test(*conjunct)}
                                           : Demand{compiler.code(*query->operands[0]), compiler.declare_member(*query),
                                                    compiler.test(*query->operands[1])});
      }
    }
    const Activation activation(runtime, routine);
    const std::uint64_t faults = runtime.faults_read;
    routine.body(routine.frame);
    const bool has_read_faults = runtime.faults_read != faults;
    for (std::size_t i = 0; i < clauses.size(); ++i) {
      try {
        for (const Demand& demand : clauses[i]) apply(demand, runtime, routine.frame, has_read_faults, verdicts[i]);
      } catch (const Failure& failure) {
        verdicts[i].why_not_evaluated = failure.what();
      }
    }
  } catch (const Failure& failure) {
    for (Verdict& verdict : verdicts) verdict.why_not_evaluated = failure.what();
  }
  return verdicts;
}

}  // namespace stepgraph::validate
