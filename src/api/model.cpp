#include <algorithm>
#include <bit>

#include "api/entity_names.hpp"
#include "base/boundary.hpp"
#include "loading/handles.hpp"
#include "loading/inputs.hpp"
#include "model/filter.hpp"

namespace stepgraph {

/// A handle's share of its LoadedModel.
using Owner = std::shared_ptr<const void>;

template <>
struct api::Access<Value> {
  static Value wrap(const Owner& owner, model::Value value) { return {owner, std::bit_cast<std::uint64_t>(value)}; }
  static model::Value inside(const Value& value) { return std::bit_cast<model::Value>(value.bits_); }
};

template <>
struct api::Access<Instance> {
  static Instance wrap(const Owner& owner, std::uint64_t id) { return {owner, id}; }
};

namespace {

using ValueAccess = api::Access<Value>;
using InstanceAccess = api::Access<Instance>;

static_assert(static_cast<int>(Value::Kind::typed) == static_cast<int>(model::Kind::typed));

model::Value expect(const Value& value, std::initializer_list<Value::Kind> kinds, std::string_view what) {
  if (std::ranges::count(kinds, value.kind()) == 0) throw Error(fmt::format("the value is not {}", what));
  return ValueAccess::inside(value);
}

std::vector<Value> handles_for(const Owner& owner, std::span<const model::Value> values) {
  return base::guarded([&] {
    std::vector<Value> handles;
    handles.reserve(values.size());
    for (const model::Value value : values) handles.push_back(ValueAccess::wrap(owner, value));
    return handles;
  });
}

Owner as_owner(std::shared_ptr<const loading::LoadedModel> loaded) { return loaded; }

const loading::LoadedModel& loaded_of(const Owner& owner) {
  return *static_cast<const loading::LoadedModel*>(owner.get());
}

const model::Instance& record_of(const Owner& owner, std::uint64_t id) {
  const loading::LoadedModel& loaded = loaded_of(owner);
  const model::Instance* record = loaded.model->find(id);
  if (record == nullptr) throw Error(Error::Kind::argument, {loaded.name}, fmt::format("#{} has been removed", id));
  return *record;
}

bool is_called(const express::Attribute& attribute, std::string_view name) {
  const std::size_t point = name.find('.');
  if (point == std::string_view::npos) return attribute.name == name;
  return attribute.owner->name == name.substr(0, point) && attribute.name == name.substr(point + 1);
}

}  // namespace

Value::Kind Value::kind() const { return static_cast<Kind>(ValueAccess::inside(*this).kind()); }

double Value::real() const {
  if (kind() == Kind::integer) return static_cast<double>(integer());
  return expect(*this, {Kind::real}, "a number").as_real();
}

std::int64_t Value::integer() const { return expect(*this, {Kind::integer}, "an integer").as_integer(); }

std::uint64_t Value::reference() const { return expect(*this, {Kind::reference}, "a reference").id(); }

std::vector<Value> Value::elements() const {
  return handles_for(owner_, expect(*this, {Kind::list}, "a list").elements());
}

Value Value::inner() const { return ValueAccess::wrap(owner_, expect(*this, {Kind::typed}, "typed").inner()); }

std::string_view Value::text() const {
  if (kind() == Kind::enumeration || kind() == Kind::typed) return ValueAccess::inside(*this).symbol().name;
  return expect(*this, {Kind::string, Kind::binary}, "text").text();
}

std::uint64_t Instance::id() const { return id_; }

std::string Instance::iri() const {
  const loading::LoadedModel& loaded = loaded_of(owner_);
  return loaded.naming.iri(*loaded.model, loaded.base, id_);
}

std::uint64_t Instance::line() const { return record_of(owner_, id_).at.line; }

std::vector<Value> Instance::values() const { return handles_for(owner_, record_of(owner_, id_).values()); }

std::vector<std::string> Instance::attribute_names() const {
  std::vector<std::string> names;
  for (const model::Slot& slot : record_of(owner_, id_).layout->slots)
    names.emplace_back(slot.attribute != nullptr ? slot.attribute->name : "");
  return names;
}

std::vector<std::string_view> Instance::entities() const {
  std::vector<std::string_view> names;
  for (const model::Part& part : record_of(owner_, id_).layout->parts) names.emplace_back(part.name->name);
  return names;
}

bool Instance::is_a(std::string_view entity) const {
  return base::guarded([&] {
    const loading::LoadedModel& loaded = loaded_of(owner_);
    if (model::is_of(*loaded.model, *record_of(owner_, id_).layout, entity)) return true;
    api::require_entity(loaded, entity);
    return false;
  });
}

std::optional<Value> Instance::attribute(std::string_view name) const {
  const model::Instance& record = record_of(owner_, id_);
  const std::string wanted = base::lower(name);
  for (std::size_t i = 0; i < record.layout->slots.size(); ++i) {
    const express::Attribute* attribute = record.layout->slots[i].attribute;
    if (attribute != nullptr && is_called(*attribute, wanted)) return ValueAccess::wrap(owner_, record.values()[i]);
  }
  return std::nullopt;
}

std::vector<Instance> Instance::referrers() const {
  return base::guarded([&] {
    const model::Model& model = *loaded_of(owner_).model;
    std::vector<Instance> found;
    for (const std::uint32_t index : model.referrers(record_of(owner_, id_)))
      found.push_back(InstanceAccess::wrap(owner_, model.instances()[index].id));
    return found;
  });
}

Model Model::read(const Input& input, const Options& options, Diagnostics& diagnostics) {
  return base::guarded([&] { return loading::handle_for(loading::read_model(input, options, diagnostics)); });
}

Schema Model::schema() const { return loading::handle_for(data_->schema); }

const std::string& Model::base() const { return data_->base; }

std::size_t Model::size() const { return data_->model->instances().size(); }

std::optional<Instance> Model::find(std::uint64_t id) const {
  if (data_->model->find(id) == nullptr) return std::nullopt;
  return InstanceAccess::wrap(as_owner(data_), id);
}

std::optional<Instance> Model::find_by_iri(std::string_view iri) const {
  if (!iri.starts_with(data_->base)) return std::nullopt;
  const auto name = mapping::InstanceName::parse(iri.substr(data_->base.size()));
  if (!name) return std::nullopt;
  const std::uint64_t id = name->number;
  // The node of a value has its instance's IRI and then an underscore, as in `i12_name`.
  const std::string own = data_->naming.iri(*data_->model, data_->base, id);
  if (iri != own && !iri.starts_with(own + "_")) return std::nullopt;
  return find(id);
}

std::vector<Instance> Model::instances(std::string_view entity) const {
  return base::guarded([&] {
    const model::Model& model = *data_->model;
    if (!entity.empty()) api::require_entity(*data_, entity);
    std::vector<bool> is_wanted;
    for (const model::Layout& layout : model.names.layouts())
      is_wanted.push_back(entity.empty() || model::is_of(model, layout, entity));
    const Owner owner = as_owner(data_);
    std::vector<Instance> found;
    for (const model::Instance& instance : model.instances()) {
      if (is_wanted[instance.layout->index]) found.push_back(InstanceAccess::wrap(owner, instance.id));
    }
    return found;
  });
}

}  // namespace stepgraph
