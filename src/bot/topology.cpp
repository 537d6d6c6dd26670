#include "bot/topology.hpp"

#include <algorithm>

#include "bot/vocabulary.hpp"
#include "toolbox/building/facts.hpp"
#include "toolbox/core/notes.hpp"

namespace stepgraph::bot {
namespace {

using toolbox::detail::other_ends;
using toolbox::detail::Refs;
using toolbox::detail::Relation;
using toolbox::detail::relations_of;

Refs ends_above(const Ref& instance, std::initializer_list<Relation> relations) {
  Refs ends;
  for (const Relation relation : relations)
    append_to(ends, other_ends(relations_of(instance).above(relation, instance)));
  return ends;
}

bool is_a_storey(const Thing& thing) { return thing.instance.is("ifcbuildingstorey"); }
bool is_a_space(const Thing& thing) { return thing.instance.is("ifcspace"); }
bool is_an_opening(const Thing& thing) { return thing.instance.is("ifcfeatureelementsubtraction"); }
bool is_tangible(const Thing& element) { return !is_an_opening(element) && !element.instance.is("ifcvirtualelement"); }

std::string_view link_to_zone(const Thing& zone) {
  if (zone.instance.is("ifcbuilding")) return "hasBuilding";
  if (is_a_storey(zone)) return "hasStorey";
  if (is_a_space(zone)) return "hasSpace";
  return "containsZone";
}

void state_link(const Thing& subject, std::string_view link, const Thing& object, rdf::TripleSink& sink) {
  sink.add({rdf::iri(subject.iri), rdf::iri(term_in(bot_namespace, link)), rdf::iri(object.iri)});
}

}  // namespace

Topology::Topology(const Things& things) : things_(things) {
  for (const Thing& thing : things.all()) {
    const Ref placement = thing.instance["objectplacement"];
    if (placement && (is_a_storey(thing) || is_an_opening(thing))) placers_.emplace(placement.id(), &thing);
  }
}

Topology::List Topology::things_among(const Refs& instances) const {
  List found;
  for (const Ref& instance : instances) {
    if (const Thing* thing = things_.find(instance)) found.push_back(thing);
  }
  return found;
}

// Returns the storey or the opening that its placement is relative to, or null.
const Thing* Topology::placer_of(const Thing& thing) const {
  const Ref origin = thing.instance["objectplacement"]["placementrelto"];
  const auto placer = origin ? placers_.find(origin.id()) : placers_.end();
  return placer != placers_.end() ? placer->second : nullptr;
}

// The placement counts only where no relationship says where the thing is.
Topology::List Topology::zones_around(const Thing& thing) const {
  List zones = things_among(ends_above(thing.instance, {Relation::contained, Relation::aggregated}));
  std::erase_if(zones, [](const Thing* around) { return !around->is_zone; });
  const bool may_be_in_a_storey = thing.is_zone ? is_a_space(thing) : is_tangible(thing);
  if (!zones.empty() || !may_be_in_a_storey) return zones;
  if (const Thing* placer = placer_of(thing); placer != nullptr && is_a_storey(*placer)) zones.push_back(placer);
  return zones;
}

Topology::List Topology::wholes_of(const Thing& element) const {
  List wholes =
      things_among(ends_above(element.instance, {Relation::aggregated, Relation::nested, Relation::adhering}));
  std::erase_if(wholes, [](const Thing* whole) { return whole->is_zone; });
  return wholes;
}

// Returns the elements whose openings it fills, or else in whose opening it is placed.
Topology::List Topology::hosts_of(const Thing& element) const {
  Refs openings = ends_above(element.instance, {Relation::filling});
  if (openings.empty() && is_tangible(element)) {
    const Thing* placer = placer_of(element);
    if (placer != nullptr && is_an_opening(*placer)) openings.push_back(placer->instance);
  }
  Refs hosts;
  for (const Ref& opening : openings) append_to(hosts, ends_above(opening, {Relation::voiding}));
  return things_among(hosts);
}

void Topology::write_zone_links(const Thing& zone, rdf::TripleSink& sink) const {
  for (const Thing* around : zones_around(zone)) state_link(*around, link_to_zone(zone), zone, sink);
  const Refs bounds = other_ends(relations_of(zone.instance).below(Relation::bounding, zone.instance));
  for (const Thing* element : things_among(bounds)) {
    if (is_tangible(*element)) {
      state_link(zone, "adjacentElement", *element, sink);
    } else {
      note(element->instance, "bounds a space but is no tangible element, so the view leaves that link out");
    }
  }
}

void Topology::write_element_links(const Thing& element, rdf::TripleSink& sink) const {
  for (const Thing* zone : zones_around(element)) state_link(*zone, "containsElement", element, sink);
  for (const Thing* whole : wholes_of(element)) state_link(*whole, "hasSubElement", element, sink);
  for (const Thing* host : hosts_of(element)) state_link(*host, "hasSubElement", element, sink);
}

void Topology::write_links_of(const Thing& thing, rdf::TripleSink& sink) const {
  if (thing.is_zone) {
    write_zone_links(thing, sink);
  } else {
    write_element_links(thing, sink);
  }
}

bool Topology::is_only_a_part(const Thing& element) const {
  if (element.is_zone || !element.has_own_class) return false;
  return std::ranges::any_of(wholes_of(element), &Thing::has_own_class) && zones_around(element).empty();
}

}  // namespace stepgraph::bot
