#pragma once

#include <functional>

#include "validate/runtime.hpp"
#include "validate/shortcuts.hpp"

namespace stepgraph::validate {

/// The variables of one call. The first is SELF, or a function's result.
using Frame = Datum*;
using Code = std::function<Datum(Frame)>;
using Test = std::function<Logic(Frame)>;
/// Gives a value the kind of aggregate, the bounds and the defined type of what holds it. Empty if there are none.
using Coercion = std::function<void(Datum&, Frame)>;
enum class Flow : std::uint8_t { next, skip, escape, returned };
using Action = std::function<Flow(Frame)>;

/// An algorithm, or an expression about SELF. It is compiled when it first runs.
struct Routine {
  const express::Algorithm* algorithm = nullptr;
  const express::Expression* expression = nullptr;
  /// Of the expression's value, and of SELF, if they are known.
  const express::Type* type = nullptr;
  const express::Entity* entity = nullptr;

  Action body;
  std::size_t frame_size = 1;
  /// Of the latest call that has not returned, for the algorithms nested in this one.
  Frame frame = nullptr;
  /// Results that were dear to compute, by SELF or by the arguments.
  DatumMap<Datum> results;
};

/// How the entity values of one shape give one attribute.
struct Getter {
  Place place;
  Routine* derivation = nullptr;
  /// Of an array whose first index is computed.
  Routine* first_index = nullptr;
};

/// What became of one WHERE clause of a global rule.
struct Verdict {
  /// The instances that break it, where the clause has the form that no instance may meet a condition.
  std::vector<const model::Instance*> offenders;
  /// Whether it is false for a reason that no instance stands for.
  bool is_false = false;
  std::string why_not_evaluated;
};

/// Runs a schema's rules and algorithms on one model, in one thread. All throw Failure.
class Evaluator {
 public:
  Evaluator(const Population& population, std::uint64_t budget, bool takes_shortcuts = true)
      : runtime(population, budget), shortcuts(runtime, takes_shortcuts) {}
  Evaluator(const Evaluator&) = delete;

  Runtime runtime;
  Shortcuts shortcuts;
  /// Which routine's frame holds a variable, and where.
  std::unordered_map<const express::Named*, std::pair<Routine*, std::size_t>> variables;

  Routine& routine_of(const express::Algorithm& algorithm);
  Routine& routine_of(const express::Expression& expression, const express::Entity* entity,
                      const express::Type* type = nullptr);
  Getter getter_of(const Place& place);

  Datum get(const Datum& entity, const Getter& getter);
  /// Of an inverse attribute, as an aggregate even if it is declared as one entity.
  Datum users_of(const Datum& entity, const express::Attribute& attribute);
  Datum evaluate(Routine& routine, const Datum& self);
  /// A procedure leaves its parameters in `arguments`.
  Datum call(Routine& routine, std::span<Datum> arguments);

  /// One for each WHERE clause. It does not throw.
  std::vector<Verdict> judge(const express::Algorithm& rule);

 private:
  Datum run(Routine& routine, const Datum& self, std::span<Datum> arguments);
  template <class Compute>
  Datum remembered(Routine& routine, const Datum& key, const Compute& compute);

  std::unordered_map<const void*, Routine> routines_;
};

}  // namespace stepgraph::validate
