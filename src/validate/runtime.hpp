#pragma once

#include <set>
#include <unordered_set>

#include "validate/population.hpp"
#include "validate/shapes.hpp"

namespace stepgraph::validate {

/// The instances that use another through one attribute.
struct Role {
  /// Both are null for every use.
  const express::Entity* entity = nullptr;
  const express::Attribute* attribute = nullptr;

  auto operator<=>(const Role&) const = default;
};

/// One thread's view of a model as EXPRESS values, and its budget.
class Runtime {
 public:
  Runtime(const Population& indexed, std::uint64_t budget);

  const Population& population;
  const model::Model& model;
  const express::Schema& schema;
  Shapes shapes;

  /// Counts reads of values that are missing, dangling or of a wrong type. Those are findings of their own, so a rule
  /// that fails after reading one is UNKNOWN, and what was computed from one is not remembered.
  std::uint64_t faults_read = 0;
  std::uint64_t steps = 0;
  int depth = 0;

  /// Gives the next evaluation a whole budget.
  void start();
  void charge(std::uint64_t count = 1) {
    if ((steps += count) > next_pause_) pause();
  }
  /// Throws where more recursion could overflow the stack.
  void guard_stack() const;

  /// A value of the file, which should be of that type.
  Datum read(model::Value value, const express::Type& type);
  Datum read(model::Value value, const express::DefinedType& type);
  /// An explicit attribute.
  Datum stored(const Datum& entity, const Place& place);

  Datum extent(const express::Entity& entity);
  /// A bag, with each user once for each attribute.
  Datum users(const model::Instance& instance, Role role);
  /// Of `SCHEMA.ENTITY.ATTRIBUTE`. Nothing if the schema has no such role.
  std::optional<Role> role_named(std::string_view name);
  /// Of `SCHEMA.NAME`, in any case.
  const express::Declaration* declaration_named(std::string_view name) const;
  std::vector<std::string> qualified_names(const express::Declaration& declaration) const;
  const Datum& type_names(const Datum& datum);

  /// Keeps a computed text for as long as the runtime lives.
  Datum text(Kind kind, std::string content);

  /// Keeps an aggregate for as long, so that its address may be a key.
  void pin(const Datum& aggregate) {
    if (!std::exchange(aggregate.compound().is_pinned, true)) pinned_.push_back(aggregate);
  }

  /// Of two pinned aggregates.
  std::map<std::pair<const Compound*, const Compound*>, Datum> intersections;

 private:
  /// Throws if the budget is spent, or if the work is cancelled.
  void pause();
  Datum read_plain(model::Value value, const express::Type& type, const express::DefinedType* defined);
  Datum read_aggregate(model::Value value, const express::Type& type);
  Datum fault() {
    ++faults_read;
    return {};
  }

  std::uint64_t budget_;
  std::uint64_t last_step_ = 0;
  /// It is never after the last step, so that `charge` makes one comparison.
  std::uint64_t next_pause_ = 0;
  std::uintptr_t stack_top_ = 0;
  std::unordered_set<std::string> texts_;
  std::vector<Datum> pinned_;
  base::StringMap<std::optional<Role>> roles_;
  std::unordered_map<const express::Entity*, Datum> extents_;
  /// Long lists, and the users of much-used instances, which a loop would otherwise gather again and again.
  std::unordered_map<const model::Value*, Datum> lists_;
  std::map<std::pair<const model::Instance*, Role>, Datum> users_;
};

/// Whether an integer can hold it.
bool is_whole(double number);
Kind aggregate_kind(express::TypeKind kind);

}  // namespace stepgraph::validate
