#include "toolbox_io/listings/building_details.hpp"

#include <fmt/core.h>

#include "toolbox/building/facts.hpp"
#include "toolbox/building/object_classes.hpp"
#include "toolbox/building/object_materials.hpp"
#include "toolbox/building/objects.hpp"

namespace stepgraph::toolbox::listing {
namespace {

using detail::Ref;
using detail::Relation;

detail::Refs groups_of(const Ref& object) { return other_ends(relations_of(object).above(Relation::grouped, object)); }

detail::Refs ends_below(Relation relation, const Ref& object) {
  return other_ends(relations_of(object).below(relation, object));
}

std::string words_joined(std::vector<std::string> words) {
  std::erase(words, "");
  return base::join(words, ", ");
}

std::string material_part_text(const MaterialPart& part) {
  return words_joined({part.material, part.label != part.material ? part.label : "", part.profile,
                       part.thickness ? fmt::format("{:.9g} mm", *part.thickness) : "",
                       part.fraction ? fmt::format("{:.6g}%", 100 * *part.fraction) : ""});
}

void write_identity(const Ref& object, json::Writer& json) {
  json.member("name", object.text("name"));
  json.member("product_id", object.text("globalid"));
  json.member("kind", kind_of_object(object));
  json.member("instance", object.id());
}

void write_mention(const Ref& object, json::Writer& json) {
  if (object) {
    json.object([&] { write_identity(object, json); });
  } else {
    json.null();
  }
}

void write_material_part(const MaterialPart& part, json::Writer& json) {
  json.object([&] {
    json.member("kind", part.kind);
    json.member("material", part.material);
    json.member("label", part.label);
    json.member("category", part.category);
    json.member("set", part.set);
    json.member("thickness", part.thickness);
    json.member("fraction", part.fraction);
    json.member("profile", part.profile);
    json.member("instance", part.instance);
  });
}

void write_classification_code(const ClassificationCode& code, json::Writer& json) {
  json.object([&] {
    json.member("system", code.system);
    json.member("edition", code.edition);
    json.member("code", code.code);
    json.member("name", code.name);
    json.member("location", code.location);
    json.member("broader_codes", code.broader_codes);
  });
}

}  // namespace

std::vector<std::pair<std::string, std::string>> building_details_of(const Ref& object) {
  const BuildingObject known = building_object_for(object);
  std::vector<std::pair<std::string, std::string>> details{{"long name", known.long_name},
                                                           {"predefined type", known.predefined_type}};
  if (const Ref type = type_of_object(object)) details.emplace_back("type", label_of_object(type));
  for (const MaterialPart& part : material_parts_of(object)) {
    // The component's own line has a plain material.
    if (part.kind != "material") details.emplace_back("material " + part.kind, material_part_text(part));
  }
  for (const ClassificationCode& code : classification_codes_of(object))
    details.emplace_back("classification", words_joined({code.system, code.code, code.name}));
  for (const Ref& group : groups_of(object)) details.emplace_back("group", label_of_object(group));
  if (const Ref host = host_of(object)) details.emplace_back("host", label_of_object(host));
  for (const Ref& opening : ends_below(Relation::voiding, object))
    details.emplace_back("opening", label_of_object(opening));
  return details;
}

void write_building_members(const Ref& object, json::Writer& json) {
  const auto mention = [&](const Ref& other) { write_mention(other, json); };
  const BuildingObject known = building_object_for(object);
  json.member("long_name", known.long_name);
  json.member("predefined_type", known.predefined_type);
  write_mention(type_of_object(object), json.key("type"));
  json.key("material_parts").array(material_parts_of(object), [&](const MaterialPart& part) {
    write_material_part(part, json);
  });
  json.key("classifications").array(classification_codes_of(object), [&](const ClassificationCode& code) {
    write_classification_code(code, json);
  });
  json.key("groups").array(groups_of(object), mention);
  write_mention(host_of(object), json.key("host"));
  json.key("openings").array(ends_below(Relation::voiding, object), [&](const Ref& opening) {
    json.object([&] {
      write_identity(opening, json);
      json.key("fillings").array(ends_below(Relation::filling, opening), mention);
    });
  });
}

}  // namespace stepgraph::toolbox::listing
