#include "mapping/plan.hpp"

#include <algorithm>

#include "mapping/form.hpp"

namespace stepgraph::mapping {
namespace {

using express::TypeKind;
using rdf::Assertion;

// Whether a node of the second attribute could get the name of a node of the first: `knots` has the cell `knots_1`.
bool could_collide(std::string_view first, std::string_view second) {
  if (!second.starts_with(first)) return false;
  const std::string_view rest = second.substr(first.size());
  return rest.empty() || (rest.size() > 1 && rest[0] == '_' &&
                          (base::is_digit(rest[1]) || rest == "_last" || rest.starts_with("_value")));
}

std::string suffix_of(const model::Layout& layout, const model::Slot& slot, const Vocabulary& vocabulary) {
  if (slot.attribute == nullptr) {
    const std::string part = vocabulary.class_of_keyword(layout.parts[slot.part].name->name);
    return layout.complex ? fmt::format("_{}.{}", part, slot.position + 1) : fmt::format("_{}", slot.position + 1);
  }
  const std::string_view name = slot.attribute->name;
  const bool is_taken = std::ranges::any_of(layout.slots, [&](const model::Slot& other) {
    if (other.attribute == nullptr || &other == &slot) return false;
    if (other.attribute->name == name) return &other < &slot;
    const TypeKind kind = express::underlying(*other.attribute->type).kind;
    return kind > TypeKind::named && kind != TypeKind::enumeration && could_collide(other.attribute->name, name);
  });
  return is_taken ? fmt::format("_{}.{}", slot.attribute->owner->name, name) : fmt::format("_{}", name);
}

}  // namespace

Plan::Plan(const model::Model& of_model, const Vocabulary& with_vocabulary)
    : model(of_model), vocabulary(with_vocabulary), naming(InstanceNaming::of(vocabulary.settings())) {
  type = property(std::string(rdf::rdf_type), Assertion::object);
  outline = property(part21_term("outline"), Assertion::annotation);
  order = property(part21_term("order"), Assertion::annotation);
  section = property(part21_term("section"), Assertion::annotation);
  redundant_type = property(part21_term("typed"), Assertion::annotation);
  unset_member = name(Vocabulary::unset_member);
  derived_member = name(Vocabulary::derived_member);
  for (const TypeKind kind :
       {TypeKind::string, TypeKind::real, TypeKind::integer, TypeKind::boolean, TypeKind::binary}) {
    const Scalar scalar = Vocabulary::scalar(express::Type{kind}).value_or(Scalar::string);
    scalar_classes[static_cast<std::size_t>(scalar)] = name(vocabulary.class_of(express::Type{kind}));
    scalar_properties[static_cast<std::size_t>(scalar)] =
        property(vocabulary.iri(vocabulary.scalar_property(scalar)), Assertion::data);
  }
  const Settings& settings = vocabulary.settings();
  if (!settings.names.logical.empty()) logical = property(vocabulary.iri(settings.names.logical), Assertion::object);
  if (settings.integers_as_reals) written_integer = property(part21_term("integer"), Assertion::annotation);
  if (settings.names_every_cell) box = name(Vocabulary::box_class, true);
  any_list = shape(Vocabulary::any_list());
  anything = any_list->element;

  for (const model::Symbol& symbol : model.names.symbols()) {
    typed.push_back(keyword_shape(symbol));
    unscoped_items.push_back(name(Vocabulary::unscoped_item(symbol.name)));
  }
  for (const model::Layout& layout : model.names.layouts()) layouts.push_back(plan_layout(layout));
}

const Name* Plan::name(std::string_view text, bool is_extra) {
  const std::string key(text);
  const Name*& known = names_by_local_[key];
  if (known != nullptr) return known;
  Name& added = names.emplace_back();
  added.is_extra = is_extra;
  added.index = static_cast<std::uint32_t>(names.size() - 1);
  added.is_boxed = vocabulary.is_boxed(key);
  const auto [space, local] = vocabulary.split(text);
  added.space = static_cast<std::uint32_t>(space);
  added.local = rdf::Fragment(local);
  return known = &added;
}

const Property* Plan::property(std::string iri, Assertion kind, bool is_extra) {
  const Property*& known = properties_by_iri_[iri];
  if (known != nullptr) return known;
  Property& added = properties.emplace_back();
  added.is_extra = is_extra;
  added.index = static_cast<std::uint32_t>(properties.size() - 1);
  added.iri = std::move(iri);
  added.kind = kind;
  return known = &added;
}

const Shape* Plan::shape(const express::Type& of_type) {
  const std::string own_class = vocabulary.class_of(of_type);
  const Shape*& known = shapes_by_class_[own_class];
  if (known != nullptr) return known;
  // Entered before its element is looked at, as a type may hold itself.
  Shape& added = shapes_.emplace_back();
  known = &added;

  const express::Type& beneath = express::underlying(of_type);
  added.expects_typed = own_class.empty() || beneath.kind == TypeKind::select;
  if (!own_class.empty() && !of_type.is_aggregate()) added.name = name(own_class);
  added.scalar = Vocabulary::scalar(of_type);
  added.is_number = beneath.kind == TypeKind::number;
  added.wraps_items = vocabulary.wraps_items(of_type);

  if (const auto items = vocabulary.items(of_type); !items.empty()) {
    for (const model::Symbol& symbol : model.names.symbols()) {
      const auto item = std::ranges::find_if(items, [&](const auto& pair) { return pair.first == symbol.name; });
      added.items.push_back(item == items.end() ? nullptr : name(item->second));
    }
  }
  if (beneath.is_aggregate()) {
    const Aggregate& aggregate = vocabulary.aggregate(beneath);
    added.structure = vocabulary.structure(aggregate.kind, false);
    added.aggregate = name(aggregate.name);
    added.empty = name(aggregate.empty);
    added.content = property(vocabulary.iri(aggregate.content), Assertion::object);
    added.next = property(vocabulary.iri(aggregate.next), Assertion::object);
    added.element = shape(*beneath.element);
  }
  return &added;
}

const Shape* Plan::keyword_shape(const model::Symbol& symbol) {
  if (symbol.type != nullptr) return shape(type_naming(*symbol.type));
  const bool is_entity = vocabulary.schema().find_entity(symbol.name) != nullptr;
  return &shapes_.emplace_back(Shape{name(vocabulary.class_of_keyword(symbol.name), !is_entity)});
}

void Plan::plan_attribute(const express::Attribute& attribute, SlotPlan& slot) {
  slot.is_data = vocabulary.is_data_property(attribute);
  slot.property =
      property(vocabulary.iri(vocabulary.property(attribute)), slot.is_data ? Assertion::data : Assertion::object);
  slot.shape = shape(*attribute.type);
  slot.structure = vocabulary.structure(express::underlying(*attribute.type).kind, true);
  if (attribute.role == express::Attribute::Role::inverse && attribute.type->is_aggregate())
    slot.structure = Structure::repeated;
  slot.is_demanding = slot.is_data || slot.structure == Structure::repeated;

  const auto* axes = vocabulary.axes(attribute);
  if (axes == nullptr) return;
  std::ranges::transform(*axes, slot.axes.begin(),
                         [&](const std::string& axis) { return property(vocabulary.iri(axis), Assertion::data); });
  if (slot.shape->element->scalar) return;
  Shape& points = shapes_.emplace_back(*slot.shape);
  points.axes = std::exchange(slot.axes, {});
  slot.shape = &points;
}

LayoutPlan Plan::plan_layout(const model::Layout& layout) {
  LayoutPlan plan{.needs_outline = !is_implied_by_classes(layout), .stem = rdf::Fragment(naming.stem(&layout))};
  for (std::size_t i = 0; i < layout.parts.size(); ++i) {
    plan.classes.push_back(
        name(vocabulary.class_of_keyword(layout.parts[i].name->name), layout.entities[i] == nullptr));
  }
  for (const model::Slot& of_layout : layout.slots) {
    SlotPlan& slot = plan.slots.emplace_back(
        SlotPlan{.shape = anything, .suffix = rdf::Fragment(suffix_of(layout, of_layout, vocabulary))});
    slot.derived = of_layout.derived;
    if (of_layout.attribute != nullptr) plan_attribute(*of_layout.attribute, slot);
    if (of_layout.attribute != nullptr && !slot.is_demanding) continue;
    const std::string numbered =
        vocabulary.numbered_property(layout.parts[of_layout.part].name->name, of_layout.position);
    slot.numbered = property(vocabulary.iri(numbered), Assertion::object, true);
    if (of_layout.attribute == nullptr) slot.property = slot.numbered;
  }
  return plan;
}

rdf::Ontology extra_declarations(const Plan& plan) {
  std::vector<std::pair<std::string, rdf::Owl>> extras;
  for (const Name& name : plan.names) {
    if (name.used) extras.emplace_back(plan.iri_of(name), rdf::Owl::Class);
  }
  for (const Property& property : plan.properties) {
    if (property.used) extras.emplace_back(property.iri, rdf::Owl::ObjectProperty);
  }
  std::ranges::sort(extras);
  rdf::Ontology declarations;
  for (const auto& [iri, kind] : extras) declarations.declare(kind, iri);
  return declarations;
}

}  // namespace stepgraph::mapping
