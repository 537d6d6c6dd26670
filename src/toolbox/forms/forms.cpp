#include "toolbox/forms/forms.hpp"

#include <algorithm>
#include <cmath>

#include "toolbox/core/edits.hpp"
#include "toolbox/gdt/gdt.hpp"

namespace stepgraph::toolbox::detail {
namespace {

using express::Attribute;
using express::TypeKind;
using model::Kind;

const express::Declaration* declaration_of(const Attribute& attribute) {
  return static_cast<const express::Declaration*>(attribute.type->named.target);
}

bool admits(const express::Schema& schema, const Attribute& attribute, std::string_view entity) {
  const express::Declaration* given = schema.find(entity);
  if (given == nullptr || attribute.type->kind != TypeKind::named) return false;
  express::DeclarationSet kinds;
  schema.add_generalisations(*given, kinds);
  return kinds[declaration_of(attribute)->index];
}

bool is_subtype_of(const Attribute& attribute, std::string_view entity) {
  const auto* own = express::as<express::Entity>(attribute.type->named.target);
  return own != nullptr && std::ranges::count(own->lineage, entity, &express::Entity::name) > 0;
}
bool is_measure(const Attribute& attribute) { return is_subtype_of(attribute, "measure_with_unit"); }
bool is_unit_instance(const Attribute& attribute) {
  return attribute.type->named.name == "unit" || is_subtype_of(attribute, "named_unit") ||
         is_subtype_of(attribute, "derived_unit");
}
bool is_unit(const Attribute& attribute) {
  return is_unit_instance(attribute) || (express::underlying(*attribute.type).kind == TypeKind::string &&
                                         (attribute.name == "unit" || attribute.name.ends_with("_unit")));
}
bool is_plain(const express::Type& type) {
  return express::underlying(type).is_simple() || express::underlying(type).kind == TypeKind::enumeration;
}

std::string symbol_of(const Ref& unit) {
  return unit.is("si_unit") ? si_symbol(unit.text("prefix"), unit.text("name")) : unit.text("name");
}

std::string text_of(model::Value value) {
  while (value.is(Kind::typed)) value = value.inner();
  if (const auto number = number_of(value)) return fmt::format("{}", *number);
  if (value.is(Kind::string)) return std::string(value.text());
  if (value.is(Kind::enumeration)) {
    const std::string& name = value.symbol().name;
    return name == "t" ? "true" : name == "f" ? "false" : name == "u" ? "unknown" : name;
  }
  std::vector<std::string> texts;
  for (const model::Value one : elements_of(value)) texts.push_back(text_of(one));
  return base::join(texts, "|");
}

/// One cell of a form.
struct Cell {
  const base::Table& table;
  const base::Table::Row& row;
  const std::string& heading;

  const std::string& text() const { return table.text(row, heading); }
  Item item(const express::Type& declared, const std::string& word, bool is_whole_cell = true) const {
    const express::Type& type = express::underlying(declared);
    const auto refuse = [&](const std::string& wanted) {
      return Error(fmt::format("{} is '{}', and takes {}", heading, base::excerpt(word), wanted));
    };
    const std::string name = base::Table::heading_of(word);
    if (type.is_aggregate()) {
      std::vector<Item> members;
      for (const std::string_view one : base::split(word, '|'))
        members.push_back(item(*type.element, std::string(base::trim(one)), false));
      return Item::list(members);
    }
    if (type.kind == TypeKind::string) return word;
    if (type.kind == TypeKind::enumeration) {
      std::vector<std::string_view> names;
      for (const auto& one : express::as<express::DefinedType>(declared.named.target)->root().items)
        names.push_back(one.name);
      if (std::ranges::count(names, name) == 0) throw refuse("one of " + base::join(names, ", "));
      return Item::enumerated(name);
    }
    if (type.kind == TypeKind::boolean || type.kind == TypeKind::logical) {
      static const std::map<std::string, std::string> truths{
          {"true", "t"}, {"yes", "t"}, {"1", "t"}, {"false", "f"}, {"no", "f"}, {"0", "f"}, {"unknown", "u"}};
      if (!truths.contains(name)) throw refuse("true or false");
      return Item::enumerated(truths.at(name));
    }
    const base::Table::Row member{row.line, std::vector(row.cells.size(), word)};
    const base::Table::Number number = *table.number(is_whole_cell ? row : member, heading);
    Item made = number.value;
    if (type.kind != TypeKind::integer) return made;
    if (std::trunc(number.value) != number.value || std::abs(number.value) > 1e15) throw refuse("a whole number");
    made.kind = Kind::integer;
    return made;
  }
};

const std::string& known_unit(const std::string& symbol, const std::string& heading) {
  require(!symbol.empty(), heading + " needs a unit");
  require(unit_named(symbol).has_value(),
          fmt::format("{} is '{}', which is no unit such as W, kW, kg, N, mm, s or V", heading, base::excerpt(symbol)));
  return symbol;
}

}  // namespace

std::optional<Unit> unit_for(const Ref& instance, const Attribute& attribute) {
  if (is_measure(attribute))
    return instance[attribute.name] ? std::optional(unit_of(instance[attribute.name]["unit_component"])) : std::nullopt;
  if (is_unit_instance(attribute))
    return instance[attribute.name] ? std::optional(unit_of(instance[attribute.name])) : std::nullopt;
  const std::string symbol = is_unit(attribute) ? instance.text(attribute.name) : "";
  return symbol.empty() ? std::nullopt : std::optional(unit_named(symbol).value_or(Unit{1, {{symbol, 1}}}));
}

std::vector<Property> extension_properties_of(const Ref& definition) {
  std::vector<Property> properties;
  if (definition.file().schema.extensions.empty()) return properties;
  Refs holders;
  for (const Ref& subject : {product_of(definition), definition["formation"], definition}) {
    if (subject) holders.push_back(subject);
    std::ranges::copy(subject.users(), std::back_inserter(holders));
  }
  std::set<Ref> seen;
  for (const Ref& holder : holders) {
    std::vector<const Attribute*> values;
    const Attribute* common_unit = nullptr;
    for (const model::Slot& slot :
         seen.insert(holder).second ? holder.instance()->layout->slots : std::vector<model::Slot>()) {
      if (slot.attribute == nullptr || !slot.attribute->owner->source->is_extension) continue;
      const express::Type& type = express::underlying(*slot.attribute->type);
      if (is_unit(*slot.attribute))
        common_unit = slot.attribute->name.ends_with("_unit") ? common_unit : slot.attribute;
      else if (is_measure(*slot.attribute) || is_plain(type.is_aggregate() ? *type.element : type) ||
               holder.number(slot.attribute->name))
        values.push_back(slot.attribute);
    }
    for (const Attribute* attribute : values) {
      if (holder.value(attribute->name).is(Kind::unset)) continue;
      const std::string entity =
          holder.instance()->layout->complex ? std::string(attribute->owner->name) : holder.instance()->layout->name();
      Property& one = properties.emplace_back(Property{.name = attribute->name == "value" || values.size() == 1
                                                                   ? entity
                                                                   : fmt::format("{}.{}", entity, attribute->name),
                                                       .value = text_of(holder.value(attribute->name)),
                                                       .instance = holder.id()});
      const auto number =
          is_measure(*attribute) ? holder[attribute->name].number("value_component") : holder.number(attribute->name);
      if (!number) continue;
      const Attribute* own =
          is_measure(*attribute) ? attribute : attribute->owner->find_attribute(std::string(attribute->name) + "_unit");
      if (own == nullptr && (attribute->name == "value" || std::ranges::count(values, "value", &Attribute::name) == 0))
        own = common_unit;
      const Unit unit = (own != nullptr ? unit_for(holder, *own) : std::nullopt).value_or(Unit());
      one.value = converted(*number, unit.factor);
      one.unit = unit.name();
    }
  }
  return properties;
}

std::vector<FormEntity> form_entities_of(const File& file) {
  std::vector<FormEntity> all;
  const express::Schema& schema = *file.schema.schema;
  for (const express::Entity* entity : schema.entities()) {
    if (!entity->source->is_extension || entity->abstract) continue;
    FormEntity form{entity, nullptr};
    std::string_view beyond;
    for (const express::Entity* part : entity->lineage) {
      for (const Attribute* stored : part->stored_attributes()) {
        const Attribute& one = *entity->find_attribute(stored->name);
        const express::Type& type = express::underlying(*one.type);
        const std::string heading = fmt::format("{}.{}", entity->name, one.name);
        if (one.role != Attribute::Role::explicit_value) continue;
        if (form.subject == nullptr && (admits(schema, one, "product") || admits(schema, one, "product_definition") ||
                                        admits(schema, one, "product_definition_formation")))
          form.subject = &one;
        else if (is_measure(one))
          form.columns.insert(form.columns.end(), {{heading, &one}, {heading + "_unit", &one, true}});
        else if (is_unit(one) || is_plain(type.is_aggregate() ? *type.element : *one.type))
          form.columns.push_back({heading, &one});
        else if (!one.optional)
          beyond = one.name;
      }
    }
    if (form.subject == nullptr || form.columns.empty()) continue;
    if (!beyond.empty())
      throw Error({entity->source->path, entity->at.line, entity->at.column},
                  fmt::format("a form cannot give '{}' its {}", entity->name, beyond));
    all.push_back(std::move(form));
  }
  return all;
}

Ref FormEntity::subject_for(const Ref& definition) const {
  const express::Schema& schema = *definition.file().schema.schema;
  return admits(schema, *subject, "product")              ? product_of(definition)
         : admits(schema, *subject, "product_definition") ? definition
                                                          : definition["formation"];
}

Refs FormEntity::instances_for(const Ref& definition) const {
  Refs all = subject_for(definition).users(entity->name, subject->name);
  std::erase_if(all, [&](const Ref& one) { return one.instance()->layout->name() != entity->name; });
  return all;
}

std::vector<std::string> FormEntity::cells_of(const Ref& instance) const {
  std::vector<std::string> cells;
  for (const Column& column : columns) {
    const Ref inner = instance[column.attribute->name];
    cells.push_back(column.is_unit_of_measure       ? symbol_of(inner["unit_component"])
                    : is_measure(*column.attribute) ? text_of(inner.value("value_component"))
                    : inner                         ? symbol_of(inner)
                                                    : text_of(instance.value(column.attribute->name)));
  }
  return cells;
}

Ref FormEntity::add(const Ref& definition, const base::Table& table, const base::Table::Row& row) const {
  // A unit alone is what is left of a form whose units were filled in for all rows.
  const auto is_a_unit = [](const Column& one) { return one.is_unit_of_measure || is_unit(*one.attribute); };
  if (std::ranges::all_of(columns,
                          [&](const Column& one) { return is_a_unit(one) || table.text(row, one.heading).empty(); }))
    return {};
  File& file = definition.file();
  const Ref added = file.add_blank({entity->name});
  file.set(added, subject->name, subject_for(definition));
  std::string beside;
  for (const Column& column : columns) {
    const Cell cell{table, row, column.heading};
    const Attribute& attribute = *column.attribute;
    const TypeKind kind = express::underlying(*attribute.type).kind;
    if (column.is_unit_of_measure) continue;
    // `2 kW` in a value's cell gives the unit that follows.
    const std::string word = is_unit(attribute) && cell.text().empty() ? beside : cell.text();
    require(!is_unit(attribute) || beside.empty() || beside == word,
            fmt::format("{} is '{}', and its value says '{}'", column.heading, word, beside));
    require(is_a_unit(column) || beside.empty(), fmt::format("'{}' stands after a number that takes no unit", beside));
    const bool is_a_number =
        is_measure(attribute) || kind == TypeKind::real || kind == TypeKind::number || kind == TypeKind::integer;
    beside = is_a_number && !word.empty() ? table.number(row, column.heading)->unit : "";
    require(!word.empty() || attribute.optional, column.heading + " is missing");
    if (word.empty()) continue;
    if (is_measure(attribute)) {
      const std::string& own = table.text(row, column.heading + "_unit");
      require(own.empty() || beside.empty() || own == beside, fmt::format("{} has two units", column.heading));
      const std::string name(attribute.type->named.name);
      const std::string measure =
          name == "measure_with_unit" ? "numeric_measure" : name.substr(0, name.find("_with_unit"));
      file.set(added, attribute.name,
               file.add(name, {Item::typed(measure, table.number(row, column.heading)->value),
                               add_unit(file, known_unit(own.empty() ? beside : own, column.heading))}));
      beside.clear();
    } else if (is_unit(attribute)) {
      known_unit(word, column.heading);
      file.set(added, attribute.name, is_unit_instance(attribute) ? Item(add_unit(file, word)) : Item(word));
    } else {
      file.set(added, attribute.name, cell.item(*attribute.type, word));
    }
  }
  require(beside.empty(), fmt::format("'{}' stands after a number that takes no unit", beside));
  return added;
}

}  // namespace stepgraph::toolbox::detail
