#include <algorithm>

#include "toolbox/core/file.hpp"

namespace stepgraph::toolbox::detail {

using model::Kind;

const model::Instance* Ref::instance() const { return file_ != nullptr ? file_->model->find(id_) : nullptr; }

bool Ref::is(std::string_view entity) const {
  const model::Instance* found = instance();
  if (found == nullptr) return false;
  const express::Entity* declared = file_->model->schema().find_entity(entity);
  return declared != nullptr && found->layout->is_a(*declared);
}

std::optional<std::size_t> Ref::slot(std::string_view attribute, std::string_view owner) const {
  const model::Instance* found = instance();
  if (found == nullptr) return std::nullopt;
  if (file_->schema.family == schemas::Family::ifc && attribute.find('_') != std::string_view::npos)
    return slot(base::replace_all(attribute, "_", ""), owner);
  for (std::size_t i = 0; i < found->layout->slots.size(); ++i) {
    const express::Attribute* its = found->layout->slots[i].attribute;
    if (its != nullptr && its->name == attribute && (owner.empty() || its->owner->name == owner)) return i;
  }
  return std::nullopt;
}

model::Value Ref::value(std::string_view attribute, std::string_view owner) const {
  const auto at = slot(attribute, owner);
  model::Value found = at ? instance()->values()[*at] : model::Value();
  while (found.is(Kind::typed)) found = found.inner();
  return found;
}

Ref Ref::operator[](std::string_view attribute) const {
  const model::Value found = value(attribute);
  return found.is(Kind::reference) ? Ref(*file_, found.id()) : Ref();
}

Refs Ref::all(std::string_view attribute) const {
  Refs found;
  model::for_each_reference(value(attribute), [&](std::uint64_t id) {
    if (const Ref one(*file_, id); one) found.push_back(one);
  });
  return found;
}

std::string Ref::text(std::string_view attribute, std::string_view owner) const {
  const model::Value found = value(attribute, owner);
  return found.is(Kind::enumeration) ? found.symbol().name : std::string(found.is(Kind::string) ? found.text() : "");
}

std::optional<double> number_of(model::Value value) {
  if (value.is(Kind::integer)) return static_cast<double>(value.as_integer());
  return value.is(Kind::real) ? std::optional(value.as_real()) : std::nullopt;
}

std::span<model::Value> elements_of(model::Value list) {
  return list.is(Kind::list) ? list.elements() : std::span<model::Value>();
}

Location place_of(const Ref& instance) {
  const model::Interface& links = instance.file().model->interface;
  const std::size_t source = links.origin_of(instance.id()).source;
  return {source == 0 ? instance.file().name : links.sources[source].name, instance.instance()->at.line,
          instance.instance()->at.column};
}

std::optional<double> Ref::number(std::string_view attribute) const { return number_of(value(attribute)); }

Refs Ref::users(std::string_view entity, std::string_view attribute) const {
  Refs found;
  if (!*this) return found;
  for (const std::uint64_t id : file_->users_of(*instance())) {
    const Ref user(*file_, id);
    if (!entity.empty() && !user.is(entity)) continue;
    bool refers = false;
    const model::Instance& record = *user.instance();
    for (std::size_t i = 0; i < record.layout->slots.size() && !refers; ++i) {
      const express::Attribute* its = record.layout->slots[i].attribute;
      if (attribute.empty() || (its != nullptr && its->name == attribute))
        model::for_each_reference(record.values()[i], [&](std::uint64_t target) { refers = refers || target == id_; });
    }
    if (refers) found.push_back(user);
  }
  return found;
}

Refs Ref::targets() const {
  Refs found;
  for (const model::Value one : *this ? instance()->values() : std::span<model::Value>())
    model::for_each_reference(one, [&](std::uint64_t id) { found.emplace_back(*file_, id); });
  return found;
}

}  // namespace stepgraph::toolbox::detail
