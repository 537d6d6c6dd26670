#include "toolbox/core/file.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "exchange/part21.hpp"

namespace stepgraph::toolbox::detail {

using model::Kind;
using model::Value;

Item Item::of(model::Kind kind, std::string text, std::vector<Item> items) {
  Item item;
  item.kind = kind;
  item.text = std::move(text);
  item.items = std::move(items);
  return item;
}

void require_utf8(std::string_view text) {
  if (!base::is_utf8(text)) throw Error("text for a model must be UTF-8");
}

void File::bind(schemas::LoadedSchema other) {
  schema = std::move(other);
  model->bind(schema.schema);
}

Refs File::all(std::string_view entity) {
  Refs found;
  const express::Entity* declared = model->schema().find_entity(entity);
  if (declared == nullptr) return found;
  std::vector<char> is_wanted;
  for (const model::Layout& layout : model->names.layouts()) is_wanted.push_back(layout.is_a(*declared) ? 1 : 0);
  if (std::ranges::count(is_wanted, 1) == 0) return found;
  for (const model::Instance& instance : model->instances()) {
    if (is_wanted[instance.layout->index] != 0) found.emplace_back(*this, instance.id);
  }
  return found;
}

std::vector<std::uint64_t> File::users_of(const model::Instance& instance) {
  if (!referrers_) {
    referrers_.emplace(*model);
    indexed_ = model->instances().size();
    later_users_.clear();
  }
  std::vector<std::uint64_t> ids;
  if (const std::size_t index = model->index_of(instance); index < indexed_) {
    for (const std::uint32_t user : referrers_->of(index)) ids.push_back(model->instances()[user].id);
  }
  const auto [first, last] = later_users_.equal_range(instance.id);
  if (first == last) return ids;
  for (auto later = first; later != last; ++later) ids.push_back(later->second);
  std::ranges::sort(ids, {}, [&](std::uint64_t id) { return model->find(id); });
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

Value File::value_of(const Item& item, std::uint64_t owner) {
  if (item.ready) {
    referrers_.reset();
    return *item.ready;
  }
  switch (item.kind) {
    case Kind::real: return Value::real(item.number + 0.0);
    case Kind::integer: return Value::integer(std::llround(item.number), model->arena);
    case Kind::string: require_utf8(item.text); return Value::string(item.text, model->arena);
    case Kind::enumeration: return Value::enumeration(model->names.symbol(item.text));
    case Kind::derived: return Value::derived();
    case Kind::reference: later_users_.emplace(item.id, owner); return Value::reference(item.id, model->arena);
    case Kind::typed: return Value::typed(model->names.symbol(item.text), value_of(item.items[0], owner), model->arena);
    case Kind::list: break;
    default: return {};
  }
  std::vector<Value> elements;
  for (const Item& element : item.items) elements.push_back(value_of(element, owner));
  return Value::list(elements, model->arena);
}

model::Instance File::record(std::uint64_t id, const Parts& parts, bool is_complex) {
  std::vector<std::string> names;
  for (const auto& part : parts) names.push_back(part.first);
  std::ranges::sort(names, exchange::precedes);
  std::vector<model::Part> layout;
  std::vector<Value> values;
  for (const std::string& entity : names) {
    layout.push_back({&model->names.symbol(entity), static_cast<std::uint32_t>(parts.at(entity).size())});
    for (const Item& item : parts.at(entity)) values.push_back(value_of(item, id));
  }
  return {id, &model->names.layout(layout, is_complex), model->arena.copy(std::span<const Value>(values)).data()};
}

// Past every number that the file defines or refers to, so that a dangling reference stays one.
std::uint64_t File::next_id() {
  for (const model::Instance& instance : last_id_ == 0 ? model->instances() : std::span<const model::Instance>()) {
    last_id_ = std::max(last_id_, instance.id);
    for (const Value value : instance.values())
      model::for_each_reference(value, [&](std::uint64_t id) { last_id_ = std::max(last_id_, id); });
  }
  if (!model->interface.references.empty()) last_id_ = std::max(last_id_, model->interface.references.back().id);
  if (last_id_ == std::numeric_limits<std::uint64_t>::max()) throw Error({name}, "no instance number is left");
  return ++last_id_;
}

Ref File::add(const std::string& entity, const std::vector<Item>& values) {
  model->add(record(next_id(), {{entity, values}}, false));
  return {*this, last_id_};
}

Ref File::add(const Parts& parts) {
  model->add(record(next_id(), parts, true));
  return {*this, last_id_};
}

Ref File::add_blank(const std::vector<std::string_view>& entities) {
  Parts parts;
  std::vector<Item> all;
  for (const std::string_view wanted : entities) {
    const express::Entity* entity = model->schema().find_entity(wanted);
    if (entity == nullptr) throw Error({name}, fmt::format("{} has no entity {}", schema.entry.id, wanted));
    for (const express::Entity* part : entity->lineage) {
      parts[std::string(part->name)].resize(part->stored_attributes().size());
      all.resize(all.size() + part->stored_attributes().size());
    }
  }
  const Ref added = entities.size() == 1 ? add(std::string(entities.front()), all) : add(parts);
  const std::vector<model::Slot>& slots = added.instance()->layout->slots;
  for (std::size_t i = 0; i < slots.size(); ++i) {
    if (slots[i].derived) model->set(*added.instance(), i, Value::derived());
  }
  return added;
}

Item File::add_many(const std::string& entity, std::uint32_t size, std::size_t count,
                    const std::function<void(std::size_t, Value*)>& fill) {
  const model::Layout& layout = model->names.layout(std::array{model::Part{&model->names.symbol(entity), size}}, false);
  auto* values = static_cast<Value*>(model->arena.allocate(count * size * sizeof(Value)));
  std::vector<Value> references;
  references.reserve(count);
  model->reserve(model->instances().size() + count + 64);
  for (std::size_t i = 0; i < count; ++i) {
    fill(i, values + i * size);
    model->add({next_id(), &layout, values + i * size});
    references.push_back(Value::reference(last_id_, model->arena));
  }
  return Item::made(Value::list(references, model->arena));
}

void File::replace(const Ref& instance, const Parts& parts) {
  model->replace(record(instance.id(), parts, parts.size() > 1));
}

void File::set(const Ref& instance, std::string_view attribute, const Item& value, std::string_view owner) {
  const auto slot = instance.slot(attribute, owner);
  if (!slot) throw Error({name}, fmt::format("#{} has no {} to change", instance.id(), attribute));
  model->set(*instance.instance(), *slot, value_of(value, instance.id()));
}

void File::append(const Ref& instance, std::string_view attribute, const Ref& member) {
  const auto slot = instance.slot(attribute);
  if (!slot) throw Error({name}, fmt::format("#{} has no {} to add to", instance.id(), attribute));
  const Value old = instance.value(attribute);
  std::vector<Value> members;
  if (old.is(Kind::list)) members.assign(old.elements().begin(), old.elements().end());
  members.push_back(value_of(member, instance.id()));
  model->set(*instance.instance(), *slot, Value::list(members, model->arena));
}

}  // namespace stepgraph::toolbox::detail
