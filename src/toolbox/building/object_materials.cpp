#include "toolbox/building/object_materials.hpp"

#include <algorithm>

#include "toolbox/building/facts.hpp"
#include "toolbox/building/object_properties.hpp"
#include "toolbox/building/objects.hpp"
#include "toolbox/core/notes.hpp"

namespace stepgraph::toolbox::detail {
namespace {

Refs associated_materials_of(const Ref& object) {
  return other_ends(relations_of(object).above(Relation::made_of, object));
}

void add_part(const Ref& part, const Ref& set, std::vector<StatedMaterialPart>& parts) {
  if (part.is("ifcmaterial")) {
    parts.push_back({part, part, set});
  } else if (part.slot("material")) {
    parts.push_back({part, part["material"], set});
  } else {
    warn(part, "{} stands where a material should, and gives none", part.entity_name());
  }
}

void add_parts_of(const Ref& definition, std::vector<StatedMaterialPart>& parts) {
  for (const std::string_view attribute : {"materiallayers", "materialprofiles", "materialconstituents", "materials"}) {
    if (!definition.slot(attribute)) continue;
    for (const Ref& part : definition.all(attribute)) add_part(part, definition, parts);
    return;
  }
  add_part(definition, {}, parts);
}

std::string kind_of_part(const Ref& part) {
  if (part.is("ifcmateriallayer")) return "layer";
  if (part.is("ifcmaterialprofile")) return "profile";
  return part.is("ifcmaterialconstituent") ? "constituent" : "material";
}

}  // namespace

Refs material_definitions_of(const Ref& object) {
  Refs definitions = associated_materials_of(object);
  const Ref type = definitions.empty() ? type_of_object(object) : Ref();
  return type ? associated_materials_of(type) : definitions;
}

std::vector<StatedMaterialPart> stated_material_parts_of(const Ref& object) {
  std::vector<StatedMaterialPart> parts;
  for (const Ref& definition : material_definitions_of(object)) {
    // A usage says how a set lies in the element.
    const Ref used = definition.either({"forlayerset", "forprofileset"});
    add_parts_of(used ? used : definition, parts);
    const Ref at_the_end = definition["forprofileendset"];
    if (at_the_end && at_the_end != used) add_parts_of(at_the_end, parts);
  }
  return parts;
}

std::vector<MaterialPart> material_parts_of(const Ref& object) {
  ProjectUnits& units = building_facts_of(object.file()).units();
  std::vector<MaterialPart> parts;
  for (const StatedMaterialPart& stated : stated_material_parts_of(object)) {
    MaterialPart part{.kind = kind_of_part(stated.part),
                      .material = stated.material.text("name"),
                      .label = stated.part != stated.material ? stated.part.text("name") : "",
                      .category = stated.part.text("category"),
                      .set = stated.set.text(stated.set.slot("layersetname") ? "layersetname" : "name"),
                      .thickness = units.in_toolbox_units(reading_of(stated.part, "layerthickness"), stated.part),
                      .fraction = stated.part.number("fraction"),
                      .profile = stated.part["profile"].text("profilename"),
                      .instance = stated.part.id()};
    if (part.category.empty()) part.category = stated.material.text("category");
    if (stated.material) part.properties = building_properties_of(stated.material);
    parts.push_back(std::move(part));
  }
  return parts;
}

std::optional<double> density_of_material(const Ref& material) {
  for (const Property& property : building_properties_of(material)) {
    const double* number = std::get_if<double>(&property.value);
    // A density of zero is how exporters say that they have none.
    if (property.name == "MassDensity" && property.unit == "kg mm^-3" && number != nullptr && *number > 0)
      return *number;
  }
  return std::nullopt;
}

}  // namespace stepgraph::toolbox::detail
