// Writes what a component says of itself as concepts.

#include <cmath>

#include "model/iris.hpp"
#include "toolbox/concepts/module_concepts.hpp"

namespace stepgraph::toolbox::detail {
namespace {

// A whole number is written as an integer, so that a sum of pieces is one too.
void write_pieces(const Concept& subject, std::string_view property, const std::optional<double>& pieces) {
  constexpr double largest_exact = 1e15;
  if (pieces && *pieces == std::floor(*pieces) && *pieces < largest_exact) {
    subject.count(property, static_cast<std::size_t>(*pieces));
  } else {
    subject.say(property, pieces);
  }
}

// Connections and properties are numbered in one run.
void write_statements(const Concept& subject, const Component& component) {
  subject.say("function", component.functions()).say("requirement", component.requirements());
  std::size_t number = 0;
  for (const Connection& connection : component.connections()) {
    subject.part("connection", "Connection", std::to_string(++number))
        .say("type", connection.type)
        .say("to", connection.to);
  }
  if (!subject.wants("property")) return;
  const File& file = Tree::node(component).link->content.file();
  for (const Property& property : component.properties())
    write_property(subject.part("property", "Property", std::to_string(++number)), property, file);
}

void write_quantities(const Concept& subject, const Component& component) {
  write_pieces(subject, "quantity", component.quantity());
  write_pieces(subject, "total_quantity", component.total_quantity());
  if (const std::optional<Amount> amount = component.amount())
    subject.part("amount", "Amount").say("value", amount->value).say("unit", amount->unit);
}

void write_appearance(const Concept& subject, const Component& component) {
  subject.paint(component.colour())
      .say("transparency", component.transparency())
      .say("layer_name", component.layer_names())
      .flag("is_hidden", component.is_hidden());
}

}  // namespace

void write_property(const Concept& subject, const Property& property, const File& file) {
  subject.say("name", property.name).say("unit", property.unit).flag("is_validation", property.is_validation);
  subject.say("set", property.set).say("owner", property.owner);
  subject.say("data_type", property.data_type).say("role", property.role);
  if (property.position != 0) subject.count("rank", property.position);
  if (is_ifc(file) && subject.wants("instance"))
    subject.link("instance", model::instance_iri(file.base, property.instance));
  if (property.owner_instance != 0)
    subject.link("owner_instance", model::instance_iri(file.base, property.owner_instance));
  if (property.truth) {
    subject.flag("value", *property.truth);
  } else if (const auto* point = std::get_if<Vector>(&property.value)) {
    subject.say("point", *point);
  } else if (const auto* number = std::get_if<double>(&property.value)) {
    subject.say("value", *number);
  } else {
    subject.say("value", std::get<std::string>(property.value));
  }
}

void write_component(const Concept& subject, const Component& component) {
  subject.say("name", component.name())
      .say("product_id", component.product_id())
      .say("occurrence_name", component.occurrence_name())
      .say("kind", component.kind())
      .say("description", component.description())
      .say("revision", component.revision())
      .say("file", component.file());
  write_place(subject, component);
  if (subject.wants("path")) subject.say("path", component.path());
  if (subject.wants("material")) subject.say("material", component.materials());
  if (subject.wants("density")) subject.say("density", component.density());
  if (subject.wants_any({"quantity", "total_quantity", "amount"})) write_quantities(subject, component);
  if (subject.wants_any({"colour", "transparency", "layer_name", "is_hidden"})) write_appearance(subject, component);
  if (subject.wants_any({"function", "requirement", "connection", "property"})) write_statements(subject, component);
}

}  // namespace stepgraph::toolbox::detail
