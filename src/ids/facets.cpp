#include "ids/facets.hpp"

#include <algorithm>

#include "express/spelling.hpp"
#include "ids/comparable.hpp"
#include "toolbox/building/facts.hpp"
#include "toolbox/building/object_classes.hpp"
#include "toolbox/building/object_materials.hpp"
#include "toolbox/building/objects.hpp"
#include "toolbox/core/file.hpp"

namespace stepgraph::ids {
namespace {

using namespace toolbox::detail;

const Outcome fitting{Outcome::Kind::fits, {}, true};

Outcome lacking(std::string found) { return {Outcome::Kind::absent, std::move(found)}; }
Outcome differing(std::string found) { return {Outcome::Kind::differs, std::move(found)}; }

std::string quoted_once_each(const std::vector<std::string>& texts) {
  std::vector<std::string> quoted;
  for (const std::string& text : texts) {
    if (!text.empty() && std::ranges::count(quoted, text_of(text)) == 0) quoted.push_back(text_of(text));
  }
  return quoted.empty() ? "one without a name" : base::join(quoted, ", ");
}

bool allows_any(const Restriction& restriction, const std::vector<std::string>& texts) {
  return std::ranges::any_of(texts,
                             [&](const std::string& text) { return !text.empty() && restriction.allows_text(text); });
}

// IFC2x3 has only these for the elements that later releases tell apart.
bool is_generic_in_ifc2x3(const model::Layout& layout) {
  static constexpr std::array<std::string_view, 11> generic{"ifcfurnishingelement",
                                                            "ifcdistributioncontrolelement",
                                                            "ifcenergyconversiondevice",
                                                            "ifcflowcontroller",
                                                            "ifcflowfitting",
                                                            "ifcflowmovingdevice",
                                                            "ifcflowsegment",
                                                            "ifcflowstoragedevice",
                                                            "ifcflowterminal",
                                                            "ifcflowtreatmentdevice",
                                                            "ifcequipmentelement"};
  return std::ranges::count(generic, layout.parts.back().name->name) > 0;
}

bool has_allowed_entity(const Restriction& name, const Ref& object) {
  const model::Layout& layout = *object.instance()->layout;
  if (name.allows_text(base::upper(layout.parts.back().name->name))) return true;
  const Ref type = is_generic_in_ifc2x3(layout) ? type_of_object(object) : Ref();
  std::string by_type = base::upper(type.entity_name());
  if (!by_type.ends_with("TYPE")) return false;
  by_type.resize(by_type.size() - std::string_view("TYPE").size());
  return is_named_by_its_type(by_type, object.file().model->schema()) && name.allows_text(by_type);
}

Outcome outcome_of(const EntityFacet& facet, const Ref& object) {
  if (!has_allowed_entity(facet.name, object)) return differing("it is an " + base::upper(object.entity_name()));
  if (!facet.predefined_type) return fitting;
  const PredefinedType predefined = predefined_type_of(object);
  if (predefined.name().empty()) return lacking("it has no predefined type");
  if (allows_any(*facet.predefined_type, {predefined.item, predefined.custom})) return fitting;
  return differing("its predefined type is " + text_of(predefined.name()));
}

// Any of the attributes that the name allows may fit.
Outcome outcome_of(const AttributeFacet& facet, const Ref& object) {
  const std::vector<model::Slot>& slots = object.instance()->layout->slots;
  Outcome outcome = lacking("it has no such attribute");
  for (std::size_t i = 0; i < slots.size(); ++i) {
    if (slots[i].attribute == nullptr || !facet.name.allows_text(express::spelling_of(*slots[i].attribute))) continue;
    const Reading reading = reading_at(object, i);
    if (reading.value.is(model::Kind::unset) || reading.value.is(model::Kind::derived)) {
      if (outcome.kind == Outcome::Kind::absent) outcome.found = "it is not set";
    } else if (!counts_as_a_value(reading)) {
      outcome = differing(reading.is_unknown_logical() ? "it is unknown" : "it is empty");
    } else if (const Comparable value(reading, object); facet.value && !value.is_allowed_by(*facet.value)) {
      outcome = differing("it is " + value.text());
    } else {
      return fitting;
    }
  }
  return outcome;
}

Outcome outcome_of(const ClassificationFacet& facet, const Ref& object) {
  std::vector<std::string> found;
  for (const toolbox::ClassificationCode& code : classification_codes_of(object)) {
    std::vector<std::string> codes = code.broader_codes;
    codes.push_back(code.code);
    if ((!facet.system || allows_any(*facet.system, {code.system})) &&
        (!facet.value || allows_any(*facet.value, codes)))
      return fitting;
    found.push_back(fmt::format("{} in {}", code.code.empty() ? "no code" : text_of(code.code),
                                code.system.empty() ? "no system" : text_of(code.system)));
  }
  return found.empty() ? lacking("it has none") : differing("it has " + base::join(found, ", "));
}

Outcome outcome_of(const MaterialFacet& facet, const Ref& object) {
  if (material_definitions_of(object).empty()) return lacking("it has none");
  if (!facet.value) return fitting;
  std::vector<std::string> materials;
  for (const StatedMaterialPart& stated : stated_material_parts_of(object)) {
    materials.push_back(stated.material.text("name"));
    if (allows_any(*facet.value,
                   {materials.back(), stated.material.text("category"), stated.part.text("name"),
                    stated.part.text("category"), stated.set.text("name"), stated.set.text("layersetname")}))
      return fitting;
  }
  return differing("it has " + quoted_once_each(materials));
}

Outcome outcome_of(const PartOfFacet& facet, const Ref& object) {
  const Relations& relations = relations_of(object);
  Refs reached{object};
  std::set<Ref> seen{object};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const Relation relation : facet.relations) {
      for (const Tie& tie : relations.above(relation, reached[next])) {
        if (!seen.insert(tie.other).second) continue;
        if (outcome_of(facet.whole, tie.other).kind == Outcome::Kind::fits) return fitting;
        reached.push_back(tie.other);
      }
    }
  }
  if (reached.size() == 1) return lacking("it is part of nothing in that way");
  return differing(fmt::format("it is part of {} {}", kind_of_object(reached[1]), text_of(reached[1].text("name"))));
}

}  // namespace

bool is_named_by_its_type(std::string_view name, const express::Schema& schema) {
  const std::string lower = base::lower(name);
  return schema.name() == "ifc2x3" && schema.find_entity(lower) == nullptr &&
         schema.find_entity(lower + "type") != nullptr;
}

bool may_fit(const EntityFacet& facet, const model::Layout& layout, const express::Schema& schema) {
  if (layout.parts.empty()) return false;
  return facet.name.allows_text(base::upper(layout.parts.back().name->name)) ||
         (schema.name() == "ifc2x3" && is_generic_in_ifc2x3(layout));
}

Outcome outcome_of(const Facet& facet, const Ref& object) {
  return std::visit([&](const auto& demand) { return outcome_of(demand, object); }, facet.demand);
}

}  // namespace stepgraph::ids
