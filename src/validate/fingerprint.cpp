#include <xxhash.h>

#include <algorithm>

#include "validate/shortcuts.hpp"

namespace stepgraph::validate {
namespace {

using express::ExpressionKind;

class Speller {
 public:
  std::string text;
  std::vector<const express::Algorithm*> functions;

  void spell(const express::Algorithm& function) {
    std::vector<express::Variable*> variables = function.locals;
    std::ranges::sort(variables, {}, &express::Variable::name);
    variables.insert(variables.begin(), function.parameters.begin(), function.parameters.end());
    for (const express::Variable* variable : variables) {
      text += fmt::format("{}:{}", variable->name, express::keyword(variable->type->kind));
      spell(variable->initial);
    }
    spell(function.body);
  }

 private:
  // Strings that are added follow each other with nothing between, so it does not matter where a name is cut.
  void spell(const express::Expression* expression) {
    for (std::vector pending{expression}; !pending.empty();) {
      const express::Expression* next = pending.back();
      pending.pop_back();
      if (next == nullptr) continue;
      const bool adds_text =
          next->op == express::Operator::plus && next->operands.back()->kind != ExpressionKind::name &&
          (next->operands[0]->kind == ExpressionKind::string || next->operands.back()->kind == ExpressionKind::string);
      if (next->kind != ExpressionKind::string && !adds_text)
        text += fmt::format("({} {} {} {})", static_cast<int>(next->kind), static_cast<int>(next->op), next->integer,
                            next->operands.size());
      text += next->text;
      pending.insert(pending.end(), next->operands.rbegin(), next->operands.rend());
      const auto* called = express::as<express::Algorithm>(next->target);
      if (called != nullptr && std::ranges::find(functions, called) == functions.end()) functions.push_back(called);
    }
  }

  void spell(express::Block block) {
    text += '{';
    for (const express::Statement* statement : block) {
      text += fmt::format("[{}]", static_cast<int>(statement->kind));
      for (std::size_t i = 0; i < statement->expressions.size(); ++i) {
        const bool is_step = statement->kind == express::StatementKind::repeat && i == express::repeat_by;
        if (!is_step || express::literal_integer(statement->expressions[i]) != 1) spell(statement->expressions[i]);
      }
      spell(statement->body);
      spell(statement->otherwise);
    }
    text += '}';
  }
};

}  // namespace

std::uint64_t fingerprint(const express::Algorithm& function) {
  Speller speller{.functions = {&function}};
  for (std::size_t i = 0; i < speller.functions.size(); ++i) speller.spell(*speller.functions[i]);
  const std::string text = base::replace_all(speller.text, base::upper(function.schema_name) + ".", ".");
  return XXH3_64bits(text.data(), text.size());
}

}  // namespace stepgraph::validate
