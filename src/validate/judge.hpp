#pragma once

#include "validate/evaluator.hpp"
#include "validate/findings.hpp"

namespace stepgraph::validate {

/// Evaluates rules for one thread, and keeps what comes of them.
class Judge {
 public:
  Judge(const Population& population, std::uint64_t budget, bool takes_shortcuts)
      : evaluator(population, budget, takes_shortcuts), runtime(evaluator.runtime) {}

  Evaluator evaluator;
  Runtime& runtime;
  Findings findings;

  /// Runs `compute` with a whole budget. If that fails, the rule counts as not evaluated and the result is false.
  template <class Name, class Compute>
  bool attempt(const void* rule, const model::Instance* instance, const Name& name, const Compute& compute) {
    // A rule that runs away does so for most instances, which would take hours.
    constexpr int overruns_tolerated = 3;
    try {
      if (!overruns_.empty() && overruns_[rule] >= overruns_tolerated) throw Failure("it passed its limits too often");
      runtime.start();
      compute();
      return true;
    } catch (const Failure& failure) {
      if (dynamic_cast<const OverBudget*>(&failure) != nullptr) ++overruns_[rule];
      findings.skip(name(), {1, instance, failure.what()});
      return false;
    }
  }

  /// Whether a WHERE rule of an entity or a type is FALSE of `self`.
  bool breaks(const express::Declaration& owner, const std::vector<express::DomainRule>& rules,
              const express::DomainRule& rule, Routine& routine, const Datum& self, const model::Instance& instance);

  void check_unique(const express::Entity& entity, const express::UniqueRule& rule);
  void check_global(const express::Algorithm& rule);

 private:
  std::unordered_map<const void*, int> overruns_;
};

}  // namespace stepgraph::validate
