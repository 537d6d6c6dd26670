#include "toolbox/concepts/building_concepts.hpp"

#include <algorithm>

#include "base/cancellation.hpp"
#include "toolbox/building/facts.hpp"
#include "toolbox/building/object_classes.hpp"
#include "toolbox/building/object_materials.hpp"
#include "toolbox/building/object_properties.hpp"
#include "toolbox/building/objects.hpp"

namespace stepgraph::toolbox::detail {
namespace {

const Node* storey_above(const Node& node) {
  const Node* above = node.parent;
  while (above != nullptr && !above->link->content.is("ifcbuildingstorey")) above = above->parent;
  return above;
}

void write_identity(const Concept& subject, const BuildingObject& object) {
  subject.say("global_id", object.global_id)
      .say("long_name", object.long_name)
      .say("predefined_type", object.predefined_type);
}

void write_all_properties(const Concept& subject, const std::vector<Property>& properties, const File& file) {
  std::size_t number = 0;
  for (const Property& property : properties)
    write_property(subject.part("property", "Property", std::to_string(++number)), property, file);
}

}  // namespace

BuildingConcepts::BuildingConcepts(File& file, ConceptSink sink, const ComponentIris& components)
    : file_(file), sink_(sink), names_(sink, file.base), components_(components.begin(), components.end()) {
  std::ranges::sort(components_, {}, [](const auto& component) { return component.first->serial; });
  for (const auto& [node, iri] : components_) iris_.try_emplace(node->link->content.id(), iri);
}

void BuildingConcepts::write() {
  const Refs types = file_.all("ifctypeobject");
  const Refs openings = file_.all("ifcfeatureelementsubtraction");
  const Refs groups = file_.all("ifcgroup");
  for (const Ref& type : types) iris_.try_emplace(type.id(), names_.iri_of("ElementType", type.id()));
  for (const Ref& opening : openings) iris_[opening.id()] = names_.iri_of("Opening", opening.id());
  for (const Ref& group : groups) iris_[group.id()] = names_.iri_of("Group", group.id());

  for (const auto& [node, iri] : components_) write_component_facts(*node, Concept(sink_, iri, ""));
  for (const Ref& type : types) start_object("ElementType", type);
  for (const Ref& opening : openings) write_opening(opening);
  for (const Ref& group : groups) write_group(group);
}

void BuildingConcepts::link(const Concept& subject, std::string_view property, const Ref& object) const {
  if (!object) return;
  const auto known = iris_.find(object.id());
  subject.link(property, known != iris_.end() ? known->second : names_.instance_iri(object.id()));
}

void BuildingConcepts::write_component_facts(const Node& node, const Concept& subject) {
  base::stop_if_cancelled();
  const Ref object = node.link->content;
  const auto link_all = [&](std::string_view property, Relation relation, auto direction) {
    if (!subject.wants(property)) return;
    for (const Ref& other : other_ends((relations_of(object).*direction)(relation, object)))
      link(subject, property, other);
  };
  if (subject.wants_any({"global_id", "long_name", "predefined_type"}))
    write_identity(subject, building_object_for(object));
  if (const Node* storey = subject.wants("storey") ? storey_above(node) : nullptr)
    link(subject, "storey", storey->link->content);
  if (subject.wants("element_type")) link(subject, "element_type", type_of_object(object));
  if (subject.wants("host")) link(subject, "host", host_of(object));
  link_all("opening", Relation::voiding, &Relations::below);
  link_all("bounded_by", Relation::bounding, &Relations::below);
  link_all("referenced_in", Relation::referenced, &Relations::above);
  link_all("group", Relation::grouped, &Relations::above);
  write_materials(object, subject);
  write_classifications(object, subject);
}

void BuildingConcepts::write_materials(const Ref& object, const Concept& subject) {
  if (!subject.wants("material_part")) return;
  std::size_t position = 0;
  for (const MaterialPart& part : material_parts_of(object)) {
    const Concept written = subject.part("material_part", "MaterialPart", std::to_string(++position));
    written.link("instance", names_.instance_iri(part.instance))
        .count("rank", position)
        .say("kind", part.kind)
        .say("name", part.material)
        .say("label", part.label)
        .say("category", part.category)
        .say("set", part.set)
        .say("thickness", part.thickness)
        .say("fraction", part.fraction)
        .say("profile", part.profile);
    if (written.wants("property")) write_all_properties(written, part.properties, file_);
  }
}

void BuildingConcepts::write_classifications(const Ref& object, const Concept& subject) {
  if (!subject.wants("classification")) return;
  for (const ClassificationCode& code : classification_codes_of(object)) {
    const std::string iri = names_.iri_of("Classification", code.instance);
    subject.link("classification", iri);
    if (!names_.is_first_mention(iri)) continue;
    names_.start("Classification", code.instance)
        .say("system", code.system)
        .say("version", code.edition)
        .say("code", code.code)
        .say("name", code.name)
        .say("location", code.location)
        .say("broader_code", code.broader_codes);
  }
}

Concept BuildingConcepts::start_object(std::string_view type, const Ref& object) {
  base::stop_if_cancelled();
  const BuildingObject known = building_object_for(object);
  Concept subject = names_.start(type, object.id());
  subject.say("name", known.name).say("kind", known.kind).say("description", known.description);
  write_identity(subject, known);
  // A type's properties and classes are found at its occurrences, less those that they override.
  if (object.is("ifctypeobject")) return subject;
  if (subject.wants("property")) write_all_properties(subject, building_properties_of(object), file_);
  write_classifications(object, subject);
  return subject;
}

void BuildingConcepts::write_opening(const Ref& opening) {
  const Concept subject = start_object("Opening", opening);
  if (!subject.wants("filling")) return;
  for (const Tie& tie : relations_of(opening).below(Relation::filling, opening)) link(subject, "filling", tie.other);
}

void BuildingConcepts::write_group(const Ref& group) {
  const Concept subject = start_object("Group", group);
  // IFC4 made a zone a kind of system, which it is not in IFC2x3 or to an engineer.
  if (group.is("ifczone")) {
    subject.other(subject.iri, "Zone");
  } else if (group.is("ifcsystem")) {
    subject.other(subject.iri, "System");
  }
  const Relations& relations = relations_of(group);
  for (const Tie& tie : relations.below(Relation::grouped, group)) link(subject, "member", tie.other);
  for (const Tie& tie : relations.above(Relation::grouped, group)) link(subject, "group", tie.other);
  for (const Tie& tie : relations.below(Relation::served, group)) link(subject, "serves", tie.other);
  // IFC4 also builds a system up from others by aggregation.
  for (const Tie& tie : relations.below(Relation::aggregated, group)) link(subject, "member", tie.other);
  for (const Tie& tie : relations.above(Relation::aggregated, group)) link(subject, "group", tie.other);
}

}  // namespace stepgraph::toolbox::detail
