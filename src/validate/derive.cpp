#include "validate/derive.hpp"

#include <algorithm>

#include "base/cancellation.hpp"
#include "validate/judge.hpp"
#include "validate/operators.hpp"

namespace stepgraph::validate {
namespace {

using express::Attribute;
using express::Entity;
using model::Value;

/// Collects the changes, as the evaluator needs the model to stay as it is.
class Deriver {
 public:
  struct Change {
    std::uint32_t instance, slot;
    Value value;
  };

  Deriver(model::Model& model, const Settings& settings)
      : model_(model), population_(model), judge_(population_, settings.budget_for(model), true) {
    for (const model::Instance& instance : model.instances()) last_id_ = std::max(last_id_, instance.id);
    for (const model::Reference& reference : model.interface.references) last_id_ = std::max(last_id_, reference.id);
    for (const model::Layout& layout : model.names.layouts()) plan(layout);
  }

  /// By layout.
  std::vector<std::vector<const Attribute*>> added;
  base::LargeVector<Change> changes;
  std::vector<model::Instance> made;

  void derive(base::Log& log) {
    for (const model::Instance& instance : model_.instances()) {
      base::stop_if_cancelled();
      for (const Step& step : steps_[instance.layout->index]) {
        const Attribute& attribute = *step.getter.place.attribute;
        const auto compute = [&] {
          const Datum self = Datum::of(instance);
          const Value value = value_of(judge_.evaluator.get(self, step.getter), attribute.original().type);
          if (value.is(model::Kind::unset) ||
              (attribute.role == Attribute::Role::inverse && value.is(model::Kind::list) && value.elements().empty()))
            return;
          changes.push_back({static_cast<std::uint32_t>(model_.index_of(instance)), step.slot, value});
        };
        judge_.attempt(
            &attribute, &instance, [&] { return name_of(attribute); }, compute);
      }
    }
    for (const auto& [name, skipped] : judge_.findings.not_evaluated) {
      log.warning(skipped.instance->at, name, "#{}: {} is left out of {}, as {}", skipped.instance->id, name,
                  base::counted(skipped.count, "instance"), skipped.reason);
    }
  }

  std::optional<Value> constant(const express::Constant& declared) {
    std::optional<Value> value;
    Routine& routine = judge_.evaluator.routine_of(*declared.value, nullptr, declared.type);
    judge_.attempt(
        &declared, nullptr, [&] { return std::string(declared.name); },
        [&] { value = value_of(judge_.evaluator.evaluate(routine, {}), declared.type); });
    return value;
  }

 private:
  struct Step {
    Getter getter;
    std::uint32_t slot;
  };

  void plan(const model::Layout& layout) {
    const Shape& shape = judge_.runtime.shapes.of(layout);
    std::vector<const Attribute*>& more = added.emplace_back();
    std::vector<Step>& steps = steps_.emplace_back();
    for (const Entity* entity : shape.entities) {
      for (const Attribute& attribute : entity->attributes) {
        if (attribute.is_redeclaration()) continue;
        const Getter getter = judge_.evaluator.getter_of(shape.place_of(attribute));
        if (getter.derivation == nullptr && getter.place.attribute->role != Attribute::Role::inverse) continue;
        auto slot = static_cast<std::size_t>(std::ranges::find(shape.slots, &attribute) - shape.slots.begin());
        if (slot == shape.slots.size()) {
          slot += more.size();
          more.push_back(&attribute);
        }
        steps.push_back({getter, static_cast<std::uint32_t>(slot)});
      }
    }
  }

  Value value_of(const Datum& datum, const express::Type* declared) {
    const express::Type* type = declared != nullptr ? &express::underlying(*declared) : nullptr;
    const auto* own = judge_.runtime.shapes.type_of(datum);
    if (own != nullptr && (type == nullptr || type->kind == express::TypeKind::select))
      return Value::typed(model_.names.symbol(own->name), plain(datum, own->root().underlying), model_.arena);
    return plain(datum, type);
  }

  Value plain(const Datum& datum, const express::Type* type) {
    switch (datum.kind()) {
      case Kind::indeterminate: return {};
      case Kind::integer:
        if (type == nullptr || type->kind != express::TypeKind::real)
          return Value::integer(datum.integer(), model_.arena);
        [[fallthrough]];
      case Kind::real: return Value::real(datum.real());
      case Kind::logical:
        return Value::enumeration(model_.names.symbol(std::string_view("fut").substr(datum.integer(), 1)));
      case Kind::string: return Value::string(datum.text(), model_.arena);
      case Kind::binary: return Value::binary(datum.text(), model_.arena);
      case Kind::item: return Value::enumeration(model_.names.symbol(datum.text()));
      case Kind::instance: return Value::reference(datum.instance().id, model_.arena);
      case Kind::made: return Value::reference(instance_for(datum), model_.arena);
      default: break;
    }
    std::vector<Value> elements;
    judge_.runtime.charge(datum.items().size());
    for (const Datum& item : datum.items())
      elements.push_back(value_of(item, type != nullptr ? type->element : nullptr));
    return Value::list(elements, model_.arena);
  }

  std::uint64_t instance_for(const Datum& entity) {
    if (const auto known = ids_.find(entity); known != ids_.end()) return known->second;
    const Shape& shape = judge_.runtime.shapes.of(entity);
    const bool is_simple = shape.entities.back()->lineage.size() == shape.entities.size();
    std::vector<const Entity*> entities = is_simple ? shape.entities.back()->lineage : shape.entities;
    if (!is_simple) std::ranges::sort(entities, {}, &Entity::name);
    std::vector<model::Part> parts;
    std::vector<Value> values;
    for (const Entity* part : entities) {
      const std::vector<const Attribute*> attributes = part->stored_attributes();
      parts.push_back({&model_.names.symbol(part->name), static_cast<std::uint32_t>(attributes.size())});
      for (const Attribute* attribute : attributes)
        values.push_back(value_of(judge_.runtime.stored(entity, shape.place_of(*attribute)), attribute->type));
    }
    if (is_simple) parts = {{parts.back().name, static_cast<std::uint32_t>(values.size())}};
    if (last_id_ == std::numeric_limits<std::uint64_t>::max()) throw Failure("no instance number is left");
    made.push_back({++last_id_, &model_.names.layout(parts, !is_simple),
                    model_.arena.copy(std::span<const Value>(values)).data()});
    return ids_[entity] = last_id_;
  }

  model::Model& model_;
  Population population_;
  Judge judge_;
  std::vector<std::vector<Step>> steps_;
  std::uint64_t last_id_ = 0;
  DatumMap<std::uint64_t> ids_;
};

}  // namespace

std::vector<model::Reference> fill_in_constants(model::Model& model) {
  model::Interface& interface = model.interface;
  std::vector<model::Reference> unknown;
  if (std::ranges::none_of(interface.references, &model::Reference::is_constant)) return unknown;
  Deriver deriver(model, {});
  std::map<std::uint64_t, Value> values;
  for (const model::Reference& reference : interface.references) {
    if (!reference.is_constant) continue;
    const auto* declared =
        express::as<express::Constant>(model.schema().find(base::lower(interface.spelling_of(reference).substr(1))));
    const std::optional<Value> value = declared != nullptr ? deriver.constant(*declared) : std::nullopt;
    if (value) {
      values.emplace(reference.id, *value);
    } else {
      unknown.push_back(reference);
    }
  }
  std::erase_if(interface.references, [&](const model::Reference& one) { return values.contains(one.id); });
  for (const auto& entry : values) interface.names.erase(entry.first);
  model.change_values([&](Value& value) {
    if (value.is(model::Kind::reference) && values.contains(value.id())) value = values.at(value.id());
  });
  for (const model::Instance& instance : deriver.made) model.add(instance);
  return unknown;
}

void add_derived(model::Model& model, const Settings& settings, base::Log& log) {
  Deriver deriver(model, settings);
  deriver.derive(log);
  for (const model::Instance& instance : deriver.made) model.add(instance);
  model.add_slots(deriver.added);
  for (const Deriver::Change& change : deriver.changes)
    model.set(model.instances()[change.instance], change.slot, change.value);
}

}  // namespace stepgraph::validate
