#include "validate/runtime.hpp"

#include <cmath>

#include "base/cancellation.hpp"
#include "base/limits.hpp"

namespace stepgraph::validate {
namespace {

using express::TypeKind;
using Stored = model::Kind;

constexpr std::size_t worth_keeping = 24;

std::uintptr_t stack_position() { return std::bit_cast<std::uintptr_t>(__builtin_frame_address(0)); }

}  // namespace

bool is_whole(double number) { return number == std::trunc(number) && std::abs(number) < 0x1p63; }

Kind aggregate_kind(TypeKind kind) {
  switch (kind) {
    case TypeKind::array: return Kind::array;
    case TypeKind::list: return Kind::list;
    case TypeKind::bag: return Kind::bag;
    case TypeKind::set: return Kind::set;
    default: return Kind::loose;
  }
}

Runtime::Runtime(const Population& indexed, std::uint64_t budget)
    : population(indexed), model(indexed.model), schema(model.schema()), shapes(model), budget_(budget) {}

void Runtime::start() {
  last_step_ = steps + std::min(budget_, std::numeric_limits<std::uint64_t>::max() / 2);
  stack_top_ = stack_position();
}

void Runtime::pause() {
  constexpr std::uint64_t steps_between_pauses = 65536;
  if (steps > last_step_) throw OverBudget(fmt::format("it passed the budget of {} steps", budget_));
  base::stop_if_cancelled();
  next_pause_ = std::min(last_step_, steps + steps_between_pauses);
}

void Runtime::guard_stack() const {
  if (depth > base::limits::call_depth)
    throw OverBudget(fmt::format("its calls nest deeper than the limit of {}", base::limits::call_depth));
  if (stack_position() + base::limits::evaluator_stack < stack_top_)
    throw OverBudget(fmt::format("it needs more stack than the limit of {} MiB", base::limits::evaluator_stack >> 20));
}

Datum Runtime::read(model::Value value, const express::Type& type) {
  const auto* defined = express::as<express::DefinedType>(type.named.target);
  return defined != nullptr ? read(value, *defined) : read_plain(value, type, nullptr);
}

Datum Runtime::read(model::Value value, const express::DefinedType& type) {
  const express::DefinedType& root = type.root();
  Datum datum = read_plain(value, *root.underlying, &root);
  if (datum.exists() && !datum.is_entity() && root.underlying->kind != TypeKind::select) datum.set_type(type);
  return datum;
}

Datum Runtime::read_plain(model::Value value, const express::Type& type, const express::DefinedType* defined) {
  const TypeKind kind = type.kind;
  const bool is_generic = kind == TypeKind::generic || kind == TypeKind::generic_entity;
  const auto if_it_is = [&](bool fits, Datum datum) { return fits || is_generic ? std::move(datum) : fault(); };
  switch (value.kind()) {
    case Stored::real: return if_it_is(kind <= TypeKind::number, Datum::of(value.as_real()));
    case Stored::integer:
      return kind == TypeKind::real ? Datum::of(static_cast<double>(value.as_integer()))
                                    : if_it_is(kind <= TypeKind::number, Datum::of(value.as_integer()));
    case Stored::string: return if_it_is(kind == TypeKind::string, Datum::of(Kind::string, value.text()));
    case Stored::binary: return if_it_is(kind == TypeKind::binary, Datum::of(Kind::binary, value.text()));
    case Stored::enumeration: {
      const std::string& name = value.symbol().name;
      if (kind != TypeKind::boolean && kind != TypeKind::logical)
        return if_it_is(defined != nullptr && defined->find_item(name) != nullptr, Datum::of(Kind::item, name));
      return if_it_is(name == "t" || name == "f" || name == "u",
                      Datum::of(name == "u" ? Logic::unknown : logic(name == "t")));
    }
    case Stored::reference: {
      const model::Instance* target = model.find(value.id());
      if (target == nullptr) return fault();
      const auto* wanted =
          kind == TypeKind::select ? defined : static_cast<const express::Declaration*>(type.named.target);
      if (target->layout->has_unknown_part || !(is_generic || (wanted != nullptr && target->layout->is_a(*wanted))))
        ++faults_read;
      return wanted != nullptr || is_generic ? Datum::of(*target) : Datum();
    }
    case Stored::typed:
      return value.symbol().type != nullptr ? read(value.inner(), *value.symbol().type).selected(true) : fault();
    case Stored::list: return type.is_aggregate() ? read_aggregate(value, type) : fault();
    default: return fault();
  }
}

Datum Runtime::read_aggregate(model::Value value, const express::Type& type) {
  const std::span<model::Value> elements = value.elements();
  if (elements.size() > worth_keeping) {
    if (const auto found = lists_.find(elements.data()); found != lists_.end()) return found->second;
  }
  const std::uint64_t faults_before = faults_read;
  Datum datum = Datum::empty(aggregate_kind(type.kind));
  Compound& members = datum.edit();
  members.lower = express::literal_integer(type.lower);
  members.upper = express::literal_integer(type.upper);
  members.reserve(elements.size());
  for (const model::Value element : elements)
    members.add(type.optional_elements && element.is(Stored::unset) ? Datum() : read(element, *type.element));
  if (elements.size() > worth_keeping && faults_read == faults_before) lists_.emplace(elements.data(), datum);
  return datum;
}

Datum Runtime::stored(const Datum& entity, const Place& place) {
  if (entity.is(Kind::made)) return place.slot ? entity.items()[*place.slot] : Datum();
  if (!place.slot) return fault();
  const model::Instance& instance = entity.instance();
  const model::Value value = instance.first_value[*place.slot];
  if (value.is(Stored::unset) && place.attribute->optional) return {};
  Datum datum = read(value, *instance.layout->slots[*place.slot].attribute->type);
  // Part 21 writes a NUMBER as a real, even where a subtype makes it an INTEGER.
  if (datum.is(Kind::real) && express::underlying(*place.attribute->type).kind == TypeKind::integer &&
      is_whole(datum.real()))
    datum = Datum::of(static_cast<std::int64_t>(datum.real()));
  if (datum.type() != 0 && !value.is(Stored::typed) && place.attribute->is_redeclaration()) {
    if (const auto* narrower = express::as<express::DefinedType>(place.attribute->type->named.target))
      datum.set_type(*narrower);
  }
  return datum;
}

Datum Runtime::extent(const express::Entity& entity) {
  Datum& known = extents_[&entity];
  if (known.exists()) return known;
  known = Datum::empty(Kind::set);
  for (const std::uint32_t index : population.extent(entity)) known.edit().add_new(Datum::of(model.instances()[index]));
  return known;
}

Datum Runtime::users(const model::Instance& instance, Role role) {
  const auto uses = population.uses_of(instance);
  Datum* kept = uses.size() > worth_keeping ? &users_[{&instance, role}] : nullptr;
  if (kept != nullptr && kept->exists()) return *kept;
  Datum found = Datum::empty(Kind::bag);
  for (const Population::Use& use : uses) {
    const model::Instance& user = population.user(use);
    if (role.entity == nullptr) {
      found.edit().add(Datum::of(user));
    } else if (user.layout->slots[use.slot].attribute == role.attribute && user.layout->is_a(*role.entity)) {
      found.edit().add_new(Datum::of(user));
    }
  }
  if (kept != nullptr) *kept = found;
  return found;
}

const express::Declaration* Runtime::declaration_named(std::string_view name) const {
  const std::string lower = base::lower(name);
  const std::size_t dot = lower.find('.');
  if (dot == std::string::npos) return nullptr;
  const std::string_view qualifier = std::string_view(lower).substr(0, dot);
  const express::Declaration* found = schema.find(std::string_view(lower).substr(dot + 1));
  return found != nullptr && (qualifier == found->schema_name || qualifier == schema.name()) ? found : nullptr;
}

std::optional<Role> Runtime::role_named(std::string_view name) {
  if (name.empty()) return Role();
  if (const auto found = roles_.find(name); found != roles_.end()) return found->second;
  std::optional<Role>& role = roles_[std::string(name)];
  const std::size_t dot = name.rfind('.');
  const auto* entity = express::as<express::Entity>(declaration_named(name.substr(0, dot)));
  const auto* attribute = entity != nullptr ? entity->find_attribute(base::lower(name.substr(dot + 1))) : nullptr;
  if (attribute != nullptr) role = {entity, &attribute->original()};
  return role;
}

std::vector<std::string> Runtime::qualified_names(const express::Declaration& declaration) const {
  std::vector names{base::upper(fmt::format("{}.{}", declaration.schema_name, declaration.name))};
  if (declaration.schema_name != schema.name())
    names.push_back(base::upper(fmt::format("{}.{}", schema.name(), declaration.name)));
  return names;
}

const Datum& Runtime::type_names(const Datum& datum) {
  const Membership& membership = shapes.membership(datum);
  if (membership.names.exists()) return membership.names;
  Datum names = Datum::empty(Kind::set);
  for (const express::Declaration* declaration : schema.declarations()) {
    if (!membership.has(*declaration)) continue;
    for (std::string& name : qualified_names(*declaration)) names.edit().include(text(Kind::string, std::move(name)));
  }
  for (const std::string_view keyword : membership.keywords) names.edit().add_new(Datum::of(Kind::string, keyword));
  pin(names);
  return membership.names = std::move(names);
}

Datum Runtime::text(Kind kind, std::string content) {
  charge(content.size() / 8);
  return Datum::of(kind, *texts_.insert(std::move(content)).first);
}

}  // namespace stepgraph::validate
