#include "toolbox/core/file.hpp"

#include <algorithm>
#include <cmath>

#include "base/cancellation.hpp"
#include "exchange/part21.hpp"
#include "model/header.hpp"

namespace stepgraph::toolbox::detail {

using model::Kind;
using model::Value;

void require_utf8(std::string_view text) {
  if (!base::is_utf8(text)) throw Error("text for a model must be UTF-8");
}

// Additions need no steps of their own, as they all lie past the instances that are here now.
void File::record_start_of_edit() {
  // No entry is ever erased, since an edit may hold a reference to one. So addresses do, and no key is copied.
  std::vector<std::pair<Ref*, Ref>> entries;
  entries.reserve(shared.size());
  for (auto& [purpose, instance] : shared) entries.emplace_back(&instance, instance);
  journal.on_undo([this, size = model->instances().size(), ids_given = ids_given_, before = std::move(entries)] {
    model->truncate(size);
    ids_given_ = ids_given;
    for (auto& [purpose, instance] : shared) instance = Ref();
    for (const auto& [entry, instance] : before) *entry = instance;
  });
}

Refs File::all(std::string_view entity) {
  const express::Entity* declared = model->schema().find_entity(entity);
  if (declared == nullptr) return {};
  std::vector<char> is_wanted;
  for (const model::Layout& layout : model->names.layouts()) is_wanted.push_back(layout.is_a(*declared) ? 1 : 0);
  if (std::ranges::count(is_wanted, 1) == 0) return {};
  Refs found;
  for (const model::Instance& instance : model->instances()) {
    if (is_wanted[instance.layout->index] != 0) found.emplace_back(*this, instance.id);
  }
  return found;
}

std::vector<const model::Instance*> File::possible_users_of(const model::Instance& instance) {
  if (!referrers_) {
    // An index that is made during an edit lacks the references which that edit has overwritten.
    journal.on_undo([this] { referrers_.reset(); });
    referrers_.emplace(*model);
    indexed_ = model->instances().size();
    later_users_.clear();
  }
  std::vector<const model::Instance*> users;
  if (const std::size_t index = model->index_of(instance); index < indexed_) {
    for (const std::uint32_t user : referrers_->of(index)) users.push_back(&model->instances()[user]);
  }
  const auto [first, last] = later_users_.equal_range(instance.id);
  if (first == last) return users;
  for (auto later = first; later != last; ++later) {
    // A user is gone if the edit that added it was undone.
    if (const model::Instance* user = model->find(later->second)) users.push_back(user);
  }
  std::ranges::sort(users);
  users.erase(std::unique(users.begin(), users.end()), users.end());
  return users;
}

void File::bind(schemas::LoadedSchema other) {
  journal.on_undo([this, before = schema] {
    model->bind(before.schema);
    schema = before;
  });
  model->bind(other.schema);
  schema = std::move(other);
}

std::vector<std::string> File::schema_names() const {
  const auto names = model::header_strings(*model, model::header_field("schema_identifiers"));
  return {names.begin(), names.end()};
}

void File::set_schema_names(const std::vector<std::string>& names) {
  std::vector<Value> values;
  for (const std::string& schema_name : names) values.push_back(Value::string(schema_name, model->arena));
  Value& field = model::header_value(*model, model::header_field("schema_identifiers"));
  journal.on_undo([&field, before = field] { field = before; });
  field = Value::list(values, model->arena);
}

Value File::value_of(const Item& item, std::uint64_t owner) {
  if (item.ready) {
    // It may hold a million references, and a new index is cheaper than noting each.
    referrers_.reset();
    return *item.ready;
  }
  switch (item.kind) {
    case Kind::unset: return {};
    case Kind::derived: return Value::derived();
    // Adding zero turns -0 into 0.
    case Kind::real: return Value::real(item.number + 0.0);
    case Kind::integer: return Value::integer(std::llround(item.number), model->arena);
    case Kind::binary: return Value::binary(item.text, model->arena);
    case Kind::enumeration: return Value::enumeration(model->names.symbol(item.text));
    case Kind::string: {
      require_utf8(item.text);
      return Value::string(item.text, model->arena);
    }
    case Kind::reference: {
      later_users_.emplace(item.id, owner);
      return Value::reference(item.id, model->arena);
    }
    case Kind::typed:
      return Value::typed(model->names.symbol(item.text), value_of(item.items.at(0), owner), model->arena);
    case Kind::list: break;
  }
  std::vector<Value> elements;
  for (const Item& element : item.items) elements.push_back(value_of(element, owner));
  return Value::list(elements, model->arena);
}

model::Instance File::record(std::uint64_t id, const Parts& parts, bool is_complex) {
  std::vector<std::string> entities;
  for (const auto& [entity, items] : parts) entities.push_back(entity);
  std::ranges::sort(entities, exchange::precedes);
  std::vector<model::Part> layout;
  std::vector<Value> values;
  for (const std::string& entity : entities) {
    const std::vector<Item>& items = parts.at(entity);
    layout.push_back({&model->names.symbol(entity), static_cast<std::uint32_t>(items.size())});
    for (const Item& item : items) values.push_back(value_of(item, id));
  }
  return {.id = id,
          .layout = &model->names.layout(layout, is_complex),
          .first_value = model->arena.copy(std::span<const Value>(values)).data()};
}

// The numbers that the file only refers to count too, so that a dangling reference stays one.
std::uint64_t File::highest_original_id() {
  if (highest_original_id_) return *highest_original_id_;
  std::uint64_t highest = highest_number_in_text;
  for (const model::Instance& instance : model->instances()) {
    highest = std::max(highest, instance.id);
    for (const Value value : instance.values())
      model::for_each_reference(value, [&](std::uint64_t id) { highest = std::max(highest, id); });
  }
  if (!model->interface.references.empty()) highest = std::max(highest, model->interface.references.back().id);
  // If an edit has already overwritten the highest reference, the result does not hold once that is undone.
  journal.on_undo([this] { highest_original_id_.reset(); });
  return highest_original_id_.emplace(highest);
}

std::uint64_t File::next_id() {
  const std::uint64_t last = highest_original_id() + ids_given_;
  if (last == std::numeric_limits<std::uint64_t>::max())
    throw Error(Error::Kind::limit, {name}, "no instance number is left");
  ++ids_given_;
  return last + 1;
}

Ref File::add(const std::string& entity, const std::vector<Item>& values) {
  const std::uint64_t id = next_id();
  model->add(record(id, {{entity, values}}, false));
  return {*this, id};
}

Ref File::add(const Parts& parts) {
  const std::uint64_t id = next_id();
  model->add(record(id, parts, true));
  return {*this, id};
}

Ref File::add_blank(const std::vector<std::string_view>& entities) {
  Parts parts;
  std::size_t value_count = 0;
  for (const std::string_view wanted : entities) {
    const express::Entity* entity = model->schema().find_entity(wanted);
    if (entity == nullptr)
      throw Error(Error::Kind::argument, {name}, fmt::format("{} has no entity {}", schema.entry.id, wanted));
    for (const express::Entity* part : entity->lineage) {
      parts[std::string(part->name)].resize(part->stored_attributes().size());
      value_count += part->stored_attributes().size();
    }
  }
  const bool is_simple = entities.size() == 1;
  const Ref added = is_simple ? add(std::string(entities.front()), std::vector<Item>(value_count)) : add(parts);
  const std::vector<model::Slot>& slots = added.instance()->layout->slots;
  for (std::size_t i = 0; i < slots.size(); ++i) {
    if (slots[i].derived) set_slot(added, i, Value::derived());
  }
  return added;
}

Item File::add_many(const std::string& entity, std::uint32_t size, std::size_t count,
                    const std::function<void(std::size_t, Value*)>& fill) {
  // The room is for the few instances that then refer to these, which would otherwise double the table.
  constexpr std::size_t spare_room = 64;
  constexpr std::size_t between_checks = 4096;
  const model::Layout& layout = model->names.layout(std::array{model::Part{&model->names.symbol(entity), size}}, false);
  auto* values = static_cast<Value*>(model->arena.allocate(count * size * sizeof(Value)));
  std::vector<Value> references;
  references.reserve(count);
  model->reserve(model->instances().size() + count + spare_room);
  for (std::size_t i = 0; i < count; ++i) {
    if (i % between_checks == 0) base::stop_if_cancelled();
    fill(i, values + i * size);
    const std::uint64_t id = next_id();
    model->add({.id = id, .layout = &layout, .first_value = values + i * size});
    references.push_back(Value::reference(id, model->arena));
  }
  return Item::made(Value::list(references, model->arena));
}

void File::replace(const Ref& instance, const Parts& parts) {
  journal.on_undo([this, before = *instance.instance()] { model->replace(before); });
  model->replace(record(instance.id(), parts, parts.size() > 1));
}

void File::set_slot(const Ref& instance, std::size_t slot, Value value) {
  journal.on_undo([this, instance, slot, before = instance.instance()->values()[slot]] {
    model->set(*instance.instance(), slot, before);
  });
  model->set(*instance.instance(), slot, value);
}

void File::set(const Ref& instance, std::string_view attribute, const Item& value, std::string_view owner) {
  const auto slot = instance.slot(attribute, owner);
  if (!slot) throw Error({name}, fmt::format("#{} has no {} to change", instance.id(), attribute));
  set_slot(instance, *slot, value_of(value, instance.id()));
}

void File::append(const Ref& instance, std::string_view attribute, const Ref& member) {
  const auto slot = instance.slot(attribute);
  if (!slot) throw Error({name}, fmt::format("#{} has no {} to add to", instance.id(), attribute));
  const std::span<const Value> before = elements_of(instance.value(attribute));
  std::vector<Value> members(before.begin(), before.end());
  members.push_back(value_of(member, instance.id()));
  set_slot(instance, *slot, Value::list(members, model->arena));
}

}  // namespace stepgraph::toolbox::detail
