#include "change/update/concepts/ifc_values.hpp"

#include <algorithm>
#include <cmath>

#include "change/update/concepts/editors.hpp"
#include "toolbox/building/facts.hpp"
#include "toolbox/core/measures.hpp"

namespace stepgraph::change {
namespace {

using namespace toolbox::detail;
using toolbox::Property;

struct UnitRow {
  std::string_view unit;
  std::string_view measure;
  std::string_view quantity;
};
constexpr std::array<UnitRow, 5> unit_rows{{{"mm", "ifclengthmeasure", "ifcquantitylength"},
                                            {"mm^2", "ifcareameasure", "ifcquantityarea"},
                                            {"mm^3", "ifcvolumemeasure", "ifcquantityvolume"},
                                            {"kg", "ifcmassmeasure", "ifcquantityweight"},
                                            {"deg", "ifcplaneanglemeasure", ""}}};

std::string type_name_for(const PropertyWish& wish) {
  constexpr std::size_t longest_label = 255;
  const Property& property = *wish.after;
  if (!property.data_type.empty()) return base::lower(property.data_type);
  if (property.truth) return "ifcboolean";
  if (const auto* text = std::get_if<std::string>(&property.value))
    return text->size() > longest_label ? "ifctext" : "ifclabel";
  if (property.unit.empty()) return wish.is_whole ? "ifcinteger" : "ifcreal";
  const auto* row = std::ranges::find(unit_rows, property.unit, &UnitRow::unit);
  if (row == unit_rows.end()) throw Error("this unit needs a tb:data_type, such as \"IfcPowerMeasure\"");
  return std::string(row->measure);
}

Item number_item(double number, const Reading& form, const Property& property, const Ref& holder) {
  const Conversion& conversion = building_facts_of(holder.file()).units().conversion_of(form, holder);
  if (!property.unit.empty() && property.unit != conversion.unit)
    throw Error(fmt::format("a number of this type is given {}",
                            conversion.unit.empty() ? "without a unit" : "in " + conversion.unit));
  Item item(converted(number, 1 / conversion.factor) - conversion.offset);
  if (form.type->root().underlying->kind != express::TypeKind::integer) return item;
  if (item.number != std::floor(item.number)) throw Error(fmt::format("an {} is a whole number", form.type->spelling));
  item.kind = model::Kind::integer;
  return item;
}

// Returns it without the name of its type.
Item value_item(const Reading& form, const Property& property, const Ref& holder) {
  using express::TypeKind;
  const TypeKind kind = form.type->root().underlying->kind;
  const auto* text = std::get_if<std::string>(&property.value);
  const auto* number = std::get_if<double>(&property.value);
  const bool wants_truth = kind == TypeKind::boolean || kind == TypeKind::logical;
  if (wants_truth && property.truth) return Item::enumerated(*property.truth ? "t" : "f");
  if (kind == TypeKind::string && text != nullptr && !property.truth) return *text;
  if (kind == TypeKind::enumeration && text != nullptr && form.type->root().find_item(base::lower(*text)) != nullptr)
    return Item::enumerated(base::lower(*text));
  if ((kind == TypeKind::real || kind == TypeKind::number || kind == TypeKind::integer) && number != nullptr)
    return number_item(*number, form, property, holder);
  throw Error(fmt::format("an {} cannot hold this value; tb:data_type names another type", form.type->spelling));
}

std::string attribute_for(const Ref& instance, const SetProperty& stated, const std::string& role) {
  using Form = SetProperty::Form;
  if (instance.is("ifcphysicalsimplequantity"))
    return std::string(instance.instance()->layout->slots.at(instance.slot("unit").value() + 1).attribute->name);
  if (!instance.is("ifcproperty")) return base::lower(stated.name);
  switch (stated.form) {
    case Form::single: return "nominalvalue";
    case Form::enumerated: return "enumerationvalues";
    case Form::list: return "listvalues";
    case Form::table: return role + "values";
    case Form::bounded: return role == "set point" ? "setpointvalue" : role + "boundvalue";
    case Form::reference: break;
  }
  throw Error("this property refers to an object; change it in the schema's terms");
}

void require_allowed(const Ref& instance, const Property& property) {
  const Ref enumeration = instance["enumerationreference"];
  const auto* text = std::get_if<std::string>(&property.value);
  if (!enumeration || text == nullptr) return;
  const auto is_it = [&](const Reading& allowed) {
    return allowed.value.is(model::Kind::string) && allowed.value.text() == *text;
  };
  if (std::ranges::none_of(members_of(reading_of(enumeration, "enumerationvalues")), is_it))
    throw Error(fmt::format("its enumeration, #{}, does not have this value", enumeration.id()));
}

}  // namespace

void write_ifc_value(const Ref& instance, const SetProperty& stated, const PropertyWish& wish) {
  File& file = instance.file();
  const Property& after = *wish.after;
  const bool is_a_property = instance.is("ifcproperty");
  if (after.name != stated.name) {
    if (instance.is("ifcroot") || stated.is_part_of_complex) throw Error("this property cannot get another name");
    file.set(instance, "name", after.name);
  }
  const Property before = wish.before.value_or(Property{.has_value = false});
  if (have_same_value(before, after) && before.has_value == after.has_value && before.unit == after.unit &&
      before.data_type == after.data_type)
    return;
  const std::string attribute = attribute_for(instance, stated, before.role);
  Item value;
  if (after.has_value) {
    const auto old = std::ranges::find_if(stated.values, [&](const PropertyValue& other) {
      return other.role == before.role && other.position == before.position;
    });
    Reading form = old != stated.values.end() ? old->reading : reading_of(instance, attribute, instance["unit"]);
    if (is_a_property) form.type = file.model->schema().find_type(type_name_for(wish));
    if (form.type == nullptr) throw Error(fmt::format("{} has no such data type", file.schema.id()));
    require_allowed(instance, after);
    value = value_item(form, after, instance);
    if (is_a_property) value = Item::typed(std::string(form.type->name), value);
  }
  const bool is_in_a_list =
      stated.form == SetProperty::Form::list || stated.form == SetProperty::Form::enumerated || before.position != 0;
  if (!is_in_a_list) return file.set(instance, attribute, value);
  if (!after.has_value) throw Error("a member of a list can be removed only in the schema's terms");
  Item list = before.position != 0 ? item_for(instance.value(attribute)) : Item::list({value});
  if (before.position != 0) list.items.at(before.position - 1) = value;
  file.set(instance, attribute, list);
}

Ref add_ifc_property(File& file, const PropertyWish& wish, bool is_a_quantity) {
  std::string_view entity = "ifcpropertysinglevalue";
  if (is_a_quantity) {
    const auto* row = std::ranges::find(unit_rows, wish.after->unit, &UnitRow::unit);
    entity = row != unit_rows.end() ? row->quantity : "";
    if (wish.after->unit.empty()) entity = "ifcquantitycount";
    if (entity.empty()) throw Error("a quantity has the unit mm, mm^2, mm^3 or kg, or none");
  }
  const Ref added = file.add_blank({entity});
  write_ifc_value(added, {}, {std::nullopt, wish.after, wish.is_whole});
  return added;
}

}  // namespace stepgraph::change
