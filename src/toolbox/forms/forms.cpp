// Which columns a form has, and what a file's instances show in them.

#include "toolbox/forms/forms.hpp"

#include "toolbox/forms/attributes.hpp"

namespace stepgraph::toolbox::detail {
namespace {

bool can_refer_to(const express::Schema& schema, const express::Attribute& attribute, std::string_view entity) {
  const express::Declaration* given = schema.find(entity);
  const auto* declared = static_cast<const express::Declaration*>(attribute.type->named.target);
  if (given == nullptr || declared == nullptr || attribute.type->kind != express::TypeKind::named) return false;
  express::DeclarationSet generalisations;
  schema.add_generalisations(*given, generalisations);
  return generalisations[declared->index];
}

bool can_be_subject(const express::Schema& schema, const express::Attribute& attribute) {
  return can_refer_to(schema, attribute, "product") || can_refer_to(schema, attribute, "product_definition") ||
         can_refer_to(schema, attribute, "product_definition_formation");
}

// An attribute counts as the entity has redeclared it, and so not at all if the entity derives it.
std::vector<const express::Attribute*> attributes_to_fill(const express::Entity& entity) {
  std::vector<const express::Attribute*> attributes;
  for (const express::Entity* part : entity.lineage) {
    for (const express::Attribute* stored : part->stored_attributes()) {
      const express::Attribute* redeclared = entity.find_attribute(stored->name);
      const express::Attribute* attribute = redeclared != nullptr ? redeclared : stored;
      if (attribute->role == express::Attribute::Role::explicit_value) attributes.push_back(attribute);
    }
  }
  return attributes;
}

/// Returns nothing for an entity that is about no product, or that has no value.
std::optional<FormEntity> form_for(const express::Schema& schema, const express::Entity& entity) {
  FormEntity form{.entity = &entity, .subject = nullptr};
  const express::Attribute* unfillable = nullptr;
  for (const express::Attribute* attribute : attributes_to_fill(entity)) {
    const std::string heading = fmt::format("{}.{}", entity.name, attribute->name);
    if (form.subject == nullptr && can_be_subject(schema, *attribute)) {
      form.subject = attribute;
    } else if (holds_measure(*attribute)) {
      form.columns.push_back({.heading = heading, .attribute = attribute});
      form.columns.push_back({.heading = heading + "_unit", .attribute = attribute, .is_unit_of_measure = true});
    } else if (holds_unit(*attribute) || holds_plain_values(*attribute)) {
      form.columns.push_back({.heading = heading, .attribute = attribute});
    } else if (!attribute->optional) {
      unfillable = attribute;
    }
  }
  if (form.subject == nullptr || form.columns.empty()) return std::nullopt;
  if (unfillable != nullptr) {
    throw Error({entity.source->path, entity.at.line, entity.at.column},
                fmt::format("a form cannot give '{}' its {}", entity.name, unfillable->name));
  }
  return form;
}

std::string unit_symbol_of(const Ref& unit) {
  return unit.is("si_unit") ? si_symbol(unit.text("prefix"), unit.text("name")) : unit.text("name");
}

std::string cell_of(const Ref& instance, const FormEntity::Column& column) {
  const Ref referred_to = instance[column.attribute->name];
  if (column.is_unit_of_measure) return unit_symbol_of(referred_to["unit_component"]);
  if (holds_measure(*column.attribute)) return cell_text_of(referred_to.value("value_component"));
  if (referred_to) return unit_symbol_of(referred_to);
  return cell_text_of(instance.value(column.attribute->name));
}

}  // namespace

std::vector<FormEntity> form_entities_of(const File& file) {
  std::vector<FormEntity> forms;
  const express::Schema& schema = *file.schema.schema;
  for (const express::Entity* entity : schema.entities()) {
    if (!entity->source->is_extension || entity->abstract) continue;
    if (std::optional<FormEntity> form = form_for(schema, *entity)) forms.push_back(std::move(*form));
  }
  return forms;
}

Ref FormEntity::subject_for(const Ref& definition) const {
  const express::Schema& schema = *definition.file().schema.schema;
  if (can_refer_to(schema, *subject, "product")) return product_of(definition);
  if (can_refer_to(schema, *subject, "product_definition")) return definition;
  return definition["formation"];
}

Refs FormEntity::instances_for(const Ref& definition) const {
  Refs instances = subject_for(definition).users(entity->name, subject->name);
  std::erase_if(instances, [&](const Ref& found) { return found.instance()->layout->name() != entity->name; });
  return instances;
}

std::vector<std::string> FormEntity::cells_of(const Ref& instance) const {
  std::vector<std::string> cells;
  for (const Column& column : columns) cells.push_back(cell_of(instance, column));
  return cells;
}

}  // namespace stepgraph::toolbox::detail
