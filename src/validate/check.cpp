#include "validate/check.hpp"

#include <algorithm>
#include <atomic>

#include "validate/combinations.hpp"
#include "validate/values.hpp"

namespace stepgraph::validate {
namespace {

using express::Attribute;

class InstanceChecker {
 public:
  InstanceChecker(const Population& population, const Settings& settings)
      : judge(population, settings.budget_for(population.model), settings.takes_shortcuts),
        values_(judge),
        plans_(population.model.names.layouts().size()) {}

  Judge judge;

  void check(const model::Instance& instance) {
    std::optional<Plan>& plan = plans_[instance.layout->index];
    if (!plan) plan = plan_of(*instance.layout);
    for (const Finding& fault : plan->faults) judge.findings.all.emplace_back(fault).instance = &instance;
    for (std::size_t i = 0; i < plan->versions.size(); ++i) check_slot(instance, i, plan->versions[i]);
    const Datum self = Datum::of(instance);
    for (const Attribute* inverse : plan->inverses)
      values_.check_size(instance, *inverse, *inverse->type, judge.evaluator.users_of(self, *inverse).items().size());
    for (const auto& [rule, routine] : plan->rules) {
      const express::Entity& owner = *routine->entity;
      if (!judge.breaks(owner, owner.where, *rule, *routine, self, instance)) continue;
      const std::string name = name_of(owner, owner.where, *rule);
      judge.findings.all.push_back(
          {&instance, Severity::error, "where", name, breach_text(instance.layout->name(), name, *rule), rule->text});
    }
  }

 private:
  struct Plan {
    std::vector<Finding> faults;
    /// By slot: the first declaration, and then the latest redeclarations.
    std::vector<std::vector<const Attribute*>> versions;
    std::vector<const Attribute*> inverses;
    std::vector<std::pair<const express::DomainRule*, Routine*>> rules;
  };

  Plan plan_of(const model::Layout& layout) {
    const Shape& shape = judge.runtime.shapes.of(layout);
    Plan plan{faults_of(layout, shape)};
    for (const model::Slot& slot : layout.slots) {
      auto& versions = plan.versions.emplace_back();
      if (slot.attribute == nullptr) continue;
      versions = shape.versions_of(*slot.attribute);
      if (versions != std::vector{slot.attribute}) versions.insert(versions.begin(), slot.attribute);
    }
    for (const express::Entity* entity : shape.entities) {
      for (const express::DomainRule& rule : entity->where)
        plan.rules.emplace_back(&rule, &judge.evaluator.routine_of(*rule.expression, entity));
      for (const Attribute& attribute : entity->attributes) {
        const express::Type& type = *attribute.type;
        const bool is_free = type.is_aggregate() &&
                             (type.lower == nullptr || (express::literal_integer(type.lower) == 0 &&
                                                        type.upper->kind == express::ExpressionKind::indeterminate));
        if (attribute.role == Attribute::Role::inverse && !is_free) plan.inverses.push_back(&attribute);
      }
    }
    return plan;
  }

  void check_slot(const model::Instance& instance, std::size_t index, const std::vector<const Attribute*>& versions) {
    const model::Slot& slot = instance.layout->slots[index];
    const model::Value value = instance.first_value[index];
    const bool is_star = value.is(model::Kind::derived);
    if (slot.attribute == nullptr) return values_.check_references(instance, value);
    if (is_star && (slot.derived || instance.layout->has_unknown_part)) return;
    // Only a warning, as earlier editions of a schema often store what a later one derives.
    if (slot.derived) {
      judge.findings.all.push_back({&instance, Severity::warning, "derived", name_of(*slot.attribute),
                                    fmt::format("{} is derived here, so its value must be *", slot.attribute->name)});
      return values_.check_references(instance, value);
    }
    // What breaks the first declaration would break each redeclaration too.
    const std::size_t before = judge.findings.all.size();
    for (const Attribute* version : versions) {
      if (judge.findings.all.size() == before) values_.check(instance, *version, value);
    }
  }

  ValueChecker values_;
  std::vector<std::optional<Plan>> plans_;
};

using Job = std::function<void(InstanceChecker&)>;

// Those that cannot be split come first.
std::vector<Job> jobs_for(const model::Model& model) {
  constexpr std::size_t job_size = 4096;
  std::vector<Job> jobs;
  for (const express::Declaration* declaration : model.schema().declarations()) {
    if (declaration->kind == express::NameKind::rule) {
      jobs.emplace_back([rule = express::as<express::Algorithm>(declaration)](InstanceChecker& checker) {
        checker.judge.check_global(*rule);
      });
    }
    const auto* entity = express::as<express::Entity>(declaration);
    for (std::size_t i = 0; entity != nullptr && i < entity->unique.size(); ++i)
      jobs.emplace_back([=](InstanceChecker& checker) { checker.judge.check_unique(*entity, entity->unique[i]); });
  }
  for (std::size_t job = 0; job < base::job_count(model.instances().size(), job_size); ++job) {
    jobs.emplace_back([instances = base::job_of(model.instances(), job, job_size)](InstanceChecker& checker) {
      for (const model::Instance& instance : instances) checker.check(instance);
    });
  }
  return jobs;
}

}  // namespace

Findings check_instances(const model::Model& model, std::span<const model::Instance* const> instances) {
  const Population population(model);
  InstanceChecker checker(population, {});
  for (const model::Instance* instance : instances) checker.check(*instance);
  return std::move(checker.judge.findings);
}

Findings check(const model::Model& model, const Settings& settings) {
  const Population population(model);
  const std::vector<Job> jobs = jobs_for(model);
  std::vector<std::unique_ptr<InstanceChecker>> checkers(base::worker_count(settings.threads, jobs.size()));
  base::parallel_for(jobs.size(), settings.threads, [&](std::size_t job, unsigned worker) {
    if (!checkers[worker]) checkers[worker] = std::make_unique<InstanceChecker>(population, settings);
    jobs[job](*checkers[worker]);
    if (worker == 0 && settings.progress)
      settings.progress(static_cast<double>(job) / static_cast<double>(jobs.size()));
  });

  Findings findings;
  check_header(model, findings);
  if (const model::Instance* zero = model.find(0))
    findings.all.push_back({zero, Severity::warning, "syntax", "instance-name", "the numbers of instances start at 1"});
  for (const auto& checker : checkers) {
    if (!checker) continue;
    Findings& its = checker->judge.findings;
    std::ranges::move(its.all, std::back_inserter(findings.all));
    findings.evaluated += its.evaluated;
    for (const auto& [rule, skipped] : its.not_evaluated) findings.skip(rule, skipped);
  }
  std::ranges::stable_sort(findings.all, {}, [](const Finding& one) {
    return std::tuple(std::bit_cast<std::uintptr_t>(one.instance), one.kind, std::string_view(one.rule));
  });
  return findings;
}

}  // namespace stepgraph::validate
