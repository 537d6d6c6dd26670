// Writes where a component lies, in its tree and on the earth.

#include "stepgraph/toolbox/georeference.hpp"
#include "toolbox/concepts/module_concepts.hpp"

namespace stepgraph::toolbox::detail {
namespace {

void write_georeference(const Concept& subject, const Georeference& georeference) {
  subject.say("crs", georeference.crs)
      .say("crs_description", georeference.description)
      .say("geodetic_datum", georeference.geodetic_datum)
      .say("vertical_datum", georeference.vertical_datum)
      .say("map_projection", georeference.projection)
      .say("map_zone", georeference.zone)
      .say("map_unit", georeference.map_unit)
      .place("world", georeference.world)
      .say("true_north", georeference.true_north)
      .say("latitude", georeference.latitude)
      .say("longitude", georeference.longitude)
      .say("site_elevation", georeference.elevation);
}

}  // namespace

void write_place(const Concept& subject, const Component& component) {
  const Node* parent = Tree::node(component).parent;
  subject.flag("is_placed", component.is_placed());
  if (component.is_placed()) {
    if (parent == nullptr || parent->link->is_placed) subject.place("local", component.local());
    subject.place("global", component.global());
  }
  if (subject.wants_any({"eastings", "northings", "map_height"})) {
    if (const std::optional<Vector> position = map_position_of(component))
      subject.say("eastings", position->x).say("northings", position->y).say("map_height", position->z);
  }
  if (parent != nullptr || !subject.wants("georeference")) return;
  if (const std::optional<Georeference> georeference = georeference_of(component))
    write_georeference(subject.part("georeference", "Georeference"), *georeference);
}

}  // namespace stepgraph::toolbox::detail
