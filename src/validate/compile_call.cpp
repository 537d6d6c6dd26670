#include <algorithm>

#include "validate/built_ins.hpp"
#include "validate/compiler.hpp"

namespace stepgraph::validate {
namespace {

using express::as;
using Arguments = boost::container::small_vector<Datum, 4>;

Arguments evaluate(const std::vector<Code>& codes, Frame frame) {
  Arguments values;
  for (const Code& code : codes) values.push_back(code(frame));
  return values;
}

std::string wrong_count(const express::Expression& call, std::size_t wanted) {
  return fmt::format("the schema calls {} with {}, and it takes {}", call.text,
                     base::counted(call.operands.size(), "argument"), wanted);
}

}  // namespace

std::vector<Code> Compiler::arguments(const Expression& call) {
  std::vector<Code> codes;
  for (const Expression* argument : call.operands) codes.push_back(code(*argument));
  return codes;
}

Code Compiler::built_in_call(const Expression& expression) {
  if (expression.text == "self") return [](Frame frame) { return frame[0]; };
  const BuiltIn& function = built_in(expression.text);
  if (function.arity != expression.operands.size()) return failing(wrong_count(expression, function.arity));

  const auto name = expression.text == "usedin" ? constant_text(*expression.operands[1]) : std::nullopt;
  if (const auto role = name ? runtime_.role_named(*name) : std::nullopt) {
    return [&runtime = runtime_, role = *role, used = code(*expression.operands[0])](Frame frame) {
      const Datum value = used(frame);
      if (value.is(Kind::instance)) return runtime.users(value.instance(), role);
      return value.exists() ? Datum::empty(Kind::bag) : value;
    };
  }
  return [&runtime = runtime_, &function, codes = arguments(expression)](Frame frame) {
    std::array<Datum, 3> values;
    for (std::size_t i = 0; i < codes.size(); ++i) {
      values[i] = codes[i](frame);
      if (!values[i].exists() && !function.takes_indeterminate) return Datum();
    }
    return function.measures_aggregate && !values[0].is_aggregate() ? Datum() : function.call(runtime, values.data());
  };
}

Code Compiler::call(const Expression& expression) {
  if (const auto* entity = as<express::Entity>(expression.target)) return constructor(expression, *entity);
  const auto* function = as<express::Algorithm>(expression.target);
  if (function == nullptr || function->kind != express::NameKind::function)
    return failing(fmt::format("the schema has no function '{}'", expression.text));
  if (function->parameters.size() != expression.operands.size())
    return failing(wrong_count(expression, function->parameters.size()));
  return [&evaluator = evaluator_, &routine = evaluator_.routine_of(*function),
          shortcut = evaluator_.shortcuts.recognise(*function), codes = arguments(expression)](Frame frame) {
    Arguments values = evaluate(codes, frame);
    if (shortcut != Shortcut::none) {
      if (Datum result = evaluator.shortcuts.call(shortcut, values.data()); result.exists()) return result;
    }
    return evaluator.call(routine, {values.data(), values.size()});
  };
}

// Takes the entity's own attributes, or as some schemas have it, the inherited ones too.
Code Compiler::constructor(const Expression& expression, const express::Entity& entity) {
  const Shape& part = runtime_.shapes.of_parts({&entity});
  const Shape& shape =
      part.slots.size() == expression.operands.size() ? part : runtime_.shapes.of_parts(entity.lineage);
  if (shape.slots.size() != expression.operands.size()) return failing(wrong_count(expression, part.slots.size()));
  std::vector<Coercion> coercions;
  for (const express::Attribute* attribute : shape.slots) coercions.push_back(coercion(attribute->type, false));
  return [&shape, coercions = std::move(coercions), codes = arguments(expression)](Frame frame) {
    Datum made = Datum::empty(Kind::made);
    made.edit().shape = &shape;
    for (std::size_t i = 0; i < codes.size(); ++i) {
      Datum value = codes[i](frame);
      if (coercions[i]) coercions[i](value, frame);
      made.edit().add(std::move(value));
    }
    return made;
  };
}

Action Compiler::procedure_call(const Expression& expression) {
  const auto* procedure = as<express::Algorithm>(expression.target);
  const bool edits_list = is_built_in(expression, "insert", 3) || is_built_in(expression, "remove", 2);
  if (edits_list) return assignment(*expression.operands[0], expression);
  if (procedure == nullptr || procedure->parameters.size() != expression.operands.size()) {
    return [fail = failing(procedure == nullptr ? fmt::format("the schema has no procedure '{}'", expression.text)
                                                : wrong_count(expression, procedure->parameters.size()))](Frame frame) {
      fail(frame);
      return Flow::next;
    };
  }
  std::vector<Target> targets;
  for (std::size_t i = 0; i < expression.operands.size(); ++i)
    targets.push_back(procedure->parameters[i]->by_reference ? target(*expression.operands[i]) : nullptr);
  return [&evaluator = evaluator_, &routine = evaluator_.routine_of(*procedure), targets = std::move(targets),
          codes = arguments(expression)](Frame frame) {
    Arguments values = evaluate(codes, frame);
    evaluator.call(routine, {values.data(), values.size()});
    for (std::size_t i = 0; i < targets.size(); ++i) {
      if (targets[i]) targets[i](frame, [&](Datum& cell) { cell = std::move(values[i]); });
    }
    return Flow::next;
  };
}

}  // namespace stepgraph::validate
