#include "model/filter.hpp"

#include <algorithm>
#include <array>

namespace stepgraph::model {
namespace {

constexpr std::array<std::string_view, 6> geometry_roots{
    "geometric_representation_item",  "topological_representation_item", "composite_curve_segment", "surface_patch",
    "ifcgeometricrepresentationitem", "ifctopologicalrepresentationitem"};

bool has_part(const Layout& layout, std::string_view name) {
  return std::ranges::any_of(layout.parts, [&](const Part& part) { return part.name->name == name; });
}

bool is_any_of(const Model& model, const Layout& layout, const auto& names) {
  return std::ranges::any_of(names, [&](std::string_view name) { return is_of(model, layout, name); });
}

// Nothing if the value is itself a reference to an instance that goes.
std::optional<Value> without_links(Value value, const std::vector<bool>& going, Model& model) {
  if (value.is(Kind::reference)) {
    const Instance* target = model.find(value.id());
    if (target != nullptr && going[model.index_of(*target)]) return std::nullopt;
  }
  if (value.is(Kind::typed)) {
    const auto inner = without_links(value.inner(), going, model);
    return inner ? std::optional(Value::typed(value.symbol(), *inner, model.arena)) : std::nullopt;
  }
  if (!value.is(Kind::list)) return value;
  std::vector<Value> kept;
  for (const Value element : value.elements()) {
    if (const auto remainder = without_links(element, going, model)) kept.push_back(*remainder);
  }
  return Value::list(kept, model.arena);
}

}  // namespace

bool knows_entity(const Model& model, std::string_view name) {
  const std::string lower = base::lower(name);
  return model.schema().find_entity(lower) != nullptr ||
         std::ranges::any_of(model.names.layouts(), [&](const Layout& layout) { return has_part(layout, lower); });
}

bool is_of(const Model& model, const Layout& layout, std::string_view name) {
  const std::string lower = base::lower(name);
  const express::Entity* entity = model.schema().find_entity(lower);
  return entity != nullptr ? layout.is_a(*entity) : has_part(layout, lower);
}

void apply(const Filter& filter, Model& model) {
  std::vector<bool> layout_goes;
  for (const Layout& layout : model.names.layouts()) {
    layout_goes.push_back((!filter.keep.empty() && !is_any_of(model, layout, filter.keep)) ||
                          is_any_of(model, layout, filter.drop) ||
                          (filter.drop_geometry && is_any_of(model, layout, geometry_roots)));
  }
  std::vector<bool> going;
  for (const Instance& instance : model.instances()) going.push_back(layout_goes[instance.layout->index]);

  for (const Instance& instance : model.instances()) {
    if (going[model.index_of(instance)]) continue;
    for (std::size_t slot = 0; slot < instance.values().size(); ++slot) {
      model.set(instance, slot, without_links(instance.values()[slot], going, model).value_or(Value()));
    }
  }
  model.remove(going);
}

}  // namespace stepgraph::model
