// Classes, point clouds and mechanisms in the terms of ontologies/toolbox.ttl.

#include <algorithm>

#include "rdf/iri.hpp"
#include "toolbox/concepts/concept.hpp"
#include "toolbox/points/point_files.hpp"

namespace stepgraph::toolbox::detail {
namespace {

Concept term_concept(const Concept& user, const Term& term, std::string_view type) {
  Concept made = user.other(term.iri(), type);
  made.say("supplier", term.supplier)
      .say("code", term.code)
      .say("version", term.version)
      .say("name", term.name)
      .say("definition", term.definition);
  return made;
}

}  // namespace

void add_class(const Concept& thing, const Class& assigned) {
  std::string below = term_concept(thing, assigned, "Class").iri;
  thing.link("class", below).state(rdf::rdf_type, rdf::iri(below));
  for (const Term& ancestor : assigned.ancestors) {
    const std::string above = term_concept(thing, ancestor, "Class").iri;
    thing.other(assigned.iri(), "").link("ancestor", above);
    thing.other(below, "").state(std::string(rdf::ns::rdfs) + "subClassOf", rdf::iri(above));
    thing.state(rdf::rdf_type, rdf::iri(above));
    below = above;
  }
}

void add_class_property(const Concept& dimension, const ClassProperty& property) {
  const Concept self = term_concept(dimension, property, "ClassProperty");
  if (!property.scope.code.empty()) self.link("scope", term_concept(dimension, property.scope, "Class").iri);
  dimension.link("class_property", self.iri);
}

// The points themselves are in the STEP graph, under the layer's instance.
void describe_cloud(const Concept& self, const PointCloud& cloud) {
  self.say("name", cloud.name)
      .say("unit", cloud.unit)
      .say("uncertainty", cloud.uncertainty)
      .place("placement", cloud.placement);
  const std::string base = self.iri.substr(0, self.iri.rfind("pointcloud-"));
  for (const PointSet& layer : cloud.layers) {
    const auto [least, most] = extent_of(layer);
    self.part("layer", "PointSet", std::to_string(layer.instance))
        .say("name", layer.name)
        .count("count", layer.points.size())
        .say("least", least)
        .say("most", most)
        .link("instance", fmt::format("{}i{}", base, layer.instance));
  }
}

void describe_mechanism(const Concept& self, const Mechanism& mechanism,
                        const std::function<std::string(const Component&)>& iri_of) {
  const auto suffix = [](const std::string& name) { return "-" + rdf::percent_encoded(name); };
  const auto link_iri = [&](const std::string& name) { return self.iri + "-link" + suffix(name); };
  const auto joint_iri = [&](const std::string& name) { return self.iri + "-joint" + suffix(name); };
  self.say("name", mechanism.name);
  if (mechanism.assembly) self.link("assembly", iri_of(*mechanism.assembly));
  if (!mechanism.base.empty()) self.link("base", link_iri(mechanism.base));
  for (const Link& link : mechanism.links) {
    const Concept one = self.part("link", "Link", suffix(link.name));
    one.say("name", link.name).place("global", link.global);
    if (link.component) one.link("component", iri_of(*link.component));
  }
  for (const Joint& joint : mechanism.joints) {
    const Concept one = self.part("joint", "Joint", suffix(joint.name));
    one.say("name", joint.name)
        .say("type", joint.type)
        .link("first", link_iri(joint.first))
        .link("second", link_iri(joint.second))
        .place("first_local", joint.first_local)
        .place("second_local", joint.second_local)
        .place("first_global", mechanism.first_global(joint))
        .place("second_global", mechanism.second_global(joint))
        .say("pitch", joint.pitch)
        .say("skew", joint.skew);
    for (std::size_t i = 0; i < joint.ranges.size(); ++i) {
      one.part("range", "Range", std::to_string(i + 1))
          .count("freedom", i + 1)
          .say("lower", joint.ranges[i].lower)
          .say("upper", joint.ranges[i].upper);
      if (i == 0) one.say("lower", joint.ranges[i].lower).say("upper", joint.ranges[i].upper);
    }
  }
  for (const State& state : mechanism.states) {
    const Concept one = self.part("state", "State", suffix(state.name));
    one.say("name", state.name);
    std::size_t number = 0;
    for (const auto& [joint, values] : state.values) {
      for (std::size_t i = 0; i < values.size(); ++i)
        one.part("setting", "Setting", std::to_string(++number))
            .link("joint", joint_iri(joint))
            .count("freedom", i + 1)
            .say("value", values[i]);
    }
  }
  for (const auto& [role, mount] : {std::pair("tool", mechanism.tool), std::pair("workpiece", mechanism.workpiece)}) {
    if (mount) self.part(role, "Mount").link("link", link_iri(mount->link)).place("local", mount->local);
  }
  for (const KinematicError& error : mechanism.errors) {
    const Concept one = self.part("error", "KinematicError", std::to_string(&error - mechanism.errors.data() + 1));
    one.say("name", error.name())
        .link("joint", joint_iri(error.joint))
        .say("direction", error.direction)
        .say("value", error.value)
        .say("position", error.position)
        .say("approach", error.approach);
    if (error.functional_point) one.say("functional_point", *error.functional_point);
  }
}

}  // namespace stepgraph::toolbox::detail
