// The attributes, properties, types, materials, classes and colours of an IFC object.

#include "change/diff/trait_readers.hpp"
#include "toolbox/building/facts.hpp"
#include "toolbox/building/object_classes.hpp"
#include "toolbox/building/object_materials.hpp"
#include "toolbox/building/object_properties.hpp"
#include "toolbox/building/objects.hpp"
#include "toolbox/core/number_text.hpp"
#include "toolbox/siting/georeferencing.hpp"

namespace stepgraph::comparing {
namespace {

// IFC4.3 has dropped these subtypes, which say only how a shape is written.
std::string plain_kind_of(const Ref& object) {
  return base::replace_all(base::replace_all(kind_of_object(object), "StandardCase", ""), "ElementedCase", "");
}

// An instance's number must not stand in for its name.
std::string name_or_kind_of(const Ref& object) {
  const std::string name = object.text("name");
  return name.empty() ? plain_kind_of(object) : name;
}

// Takes the attributes that are plain values, such as a door's height or a space's long name.
void add_attributes(const Ref& object, Traits& traits) {
  const model::Instance& record = *object.instance();
  ProjectUnits& units = building_facts_of(object.file()).units();
  for (std::size_t slot = 0; slot < record.values().size(); ++slot) {
    const express::Attribute* attribute = record.layout->slots[slot].attribute;
    const std::string name =
        attribute != nullptr ? std::string(attribute->name) : fmt::format("attribute {}", slot + 1);
    if (name == "globalid" || name == "name" || name == "predefinedtype") continue;
    const Reading reading = reading_at(object, slot);
    const model::Value value = reading.value;
    if (value.is(model::Kind::string)) {
      add_text("property", name, value.text(), traits);
    } else if (const std::optional<bool> truth = reading.truth()) {
      traits.push_back({"property", name, *truth});
    } else if (value.is(model::Kind::enumeration) && value.symbol().name != "notdefined") {
      add_text("property", name, base::upper(value.symbol().name), traits);
    } else if (const std::optional<double> number = units.in_toolbox_units(reading, object)) {
      traits.push_back({"property", name, *number, units.conversion_of(reading, object).unit});
    }
  }
}

std::string text_of_part(const MaterialPart& part) {
  std::string text = part.material.empty() ? "(no material)" : part.material;
  if (part.thickness) text += fmt::format(" {} mm", number_text(*part.thickness));
  if (part.fraction) text += fmt::format(" {}%", number_text(100 * *part.fraction));
  if (!part.profile.empty()) text += " " + part.profile;
  if (!part.label.empty() && part.label != part.material) text += fmt::format(" ({})", part.label);
  return text;
}

void add_building_materials(const Ref& object, const Ref& type, Traits& traits) {
  const std::vector<MaterialPart> parts = material_parts_of(object);
  if (parts.empty()) return;
  std::vector<std::string> texts;
  for (const MaterialPart& part : parts) texts.push_back(text_of_part(part));
  const bool is_inherited = relations_of(object).above(Relation::made_of, object).empty();
  // The order of layers matters, and that of constituents does not.
  traits.push_back({.kind = "material",
                    .value = parts.front().kind == "layer" ? base::join(texts, ", ") : list_text(texts),
                    .source = is_inherited ? type : Ref(),
                    .has_converted_numbers = true});

  std::set<Ref> materials;
  for (const StatedMaterialPart& part : stated_material_parts_of(object)) {
    if (!part.material || !materials.insert(part.material).second) continue;
    for (const Property& property : building_properties_of(part.material)) {
      Trait& trait = traits.emplace_back(trait_of(property));
      trait.kind = "material";
      trait.aspect = part.material.text("name") + ": " + trait.aspect;
      trait.source = part.material;
    }
  }
}

void add_relations(const Ref& object, const Ref& type, Traits& traits) {
  const Relations& relations = relations_of(object);
  if (type) traits.push_back({.kind = "property", .aspect = "type", .value = name_or_kind_of(type), .source = type});
  const auto add_other = [&](const char* aspect, const Ref& other) {
    const std::string id = other.text("globalid");
    traits.push_back({.kind = "property",
                      .aspect = aspect,
                      .value = fmt::format("{} ({})", name_or_kind_of(other), id),
                      .source = other,
                      .named_id = id});
  };
  if (const Ref host = host_of(object)) add_other("host", host);
  for (const Ref& group : other_ends(relations.above(Relation::grouped, object))) add_other("group", group);

  const bool are_inherited = relations.above(Relation::classified, object).empty();
  for (const ClassificationCode& code : classification_codes_of(object)) {
    traits.push_back({.kind = "property",
                      .aspect = std::string(base::trim("classification " + code.system)),
                      .value = std::string(base::trim(code.code + " " + code.name)),
                      .source = are_inherited ? type : Ref()});
  }
}

void add_georeference(File& file, Traits& traits) {
  const std::optional<Georeference> place = read_georeference(file);
  if (!place) return;
  add_text("property", "map", place->crs, traits);
  if (place->to_map) {
    const Vector east = place->to_map->x_axis();
    traits.push_back({"property", "map origin", place->to_map->origin(), place->map_unit});
    traits.push_back({"property", "map rotation", std::atan2(east.y, east.x) * degrees_in_a_radian, "deg"});
  }
  if (place->true_north) traits.push_back({"property", "true north", *place->true_north, "deg"});
  if (place->latitude) traits.push_back({"property", "latitude", *place->latitude});
  if (place->longitude) traits.push_back({"property", "longitude", *place->longitude});
}

// IFC2x3 has an assignment between a styled item and its surface style, and later releases need none.
void add_colours_in(const Ref& style, int depth, std::vector<std::string>& colours) {
  if (const Ref colour = style["surfacecolour"]) {
    std::string text = colour_text(
        {colour.number("red").value_or(0), colour.number("green").value_or(0), colour.number("blue").value_or(0)});
    if (const double transparency = style.number("transparency").value_or(0); transparency > 0)
      text += fmt::format(" {:.0f}% transparent", 100 * transparency);
    colours.push_back(std::move(text));
  }
  constexpr int deepest = 3;
  if (depth == deepest) return;
  for (const Ref& inner : style.all("styles")) add_colours_in(inner, depth + 1, colours);
}

}  // namespace

BuildingTraits::BuildingTraits(File& file, ShapeReader& shapes) : shapes_(shapes) {
  for (const Ref& styled : file.all("ifcstyleditem")) {
    if (const Ref item = styled["item"]) add_colours_in(styled, 0, colours_[item.id()]);
  }
}

Traits BuildingTraits::of(const Ref& object) const {
  const Ref type = type_of_object(object);
  const std::vector<Property> properties = building_properties_of(object);
  constexpr std::size_t usual_others = 16;
  Traits traits;
  traits.reserve(properties.size() + usual_others);
  add_text("property", "entity", plain_kind_of(object), traits);
  if (const PredefinedType predefined = predefined_type_of(object); predefined.item != "NOTDEFINED")
    add_text("property", "predefinedtype", predefined.item, traits);
  add_attributes(object, traits);
  for (const Property& property : properties) {
    Trait& trait = traits.emplace_back(trait_of(property));
    if (property.owner == "type") trait.source = type;
    // The toolbox names a nameless object by its number, which another export does not keep.
    auto* text = std::get_if<std::string>(&trait.value);
    if (text != nullptr && !property.data_type.empty() && text->starts_with(property.data_type + " #"))
      *text = property.data_type;
  }
  add_relations(object, type, traits);
  add_building_materials(object, type, traits);
  add_colours(object, traits);
  if (object.is("ifcproject")) add_georeference(object.file(), traits);
  return traits;
}

void BuildingTraits::add_colours(const Ref& object, Traits& traits) const {
  const auto sites = std::make_shared<ItemSet>();
  std::vector<std::string> all;
  for (ShapeItem placed : shapes_.shape_of(object)->items()) {
    const auto styled = colours_.find(placed.item.id());
    if (placed.role != body_role() || styled == colours_.end() || styled->second.empty()) continue;
    all.push_back(list_text(styled->second));
    placed.role = digest_of(all.back());
    shapes_.add(placed, *sites);
  }
  if (all.empty()) return;
  traits.push_back({.kind = "colour", .value = list_text(all), .source = type_of_object(object), .sites = sites});
}

}  // namespace stepgraph::comparing
