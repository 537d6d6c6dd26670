#include "toolbox/concepts/concept.hpp"

#include <fmt/core.h>

#include "base/numbers.hpp"

namespace stepgraph::toolbox::detail {
namespace {

std::string toolbox_iri(std::string_view local) { return std::string(toolbox_namespace).append(local); }

}  // namespace

Concept::Concept(rdf::TripleSink& sink, std::string name, std::string_view type) : iri(std::move(name)), sink_(sink) {
  if (!type.empty()) state(rdf::rdf_type, rdf::iri(toolbox_iri(type)));
}

const Concept& Concept::state(std::string_view predicate, const rdf::Term& object) const {
  sink_.add({rdf::iri(iri), rdf::iri(predicate), object});
  return *this;
}

const Concept& Concept::link(std::string_view property, const std::string& object) const {
  return state(toolbox_iri(property), rdf::iri(object));
}

const Concept& Concept::say(std::string_view property, const std::string& text) const {
  if (!text.empty()) state(toolbox_iri(property), rdf::literal(text));
  return *this;
}

const Concept& Concept::say(std::string_view property, const std::vector<std::string>& texts) const {
  for (const std::string& text : texts) say(property, text);
  return *this;
}

const Concept& Concept::say(std::string_view property, const std::optional<double>& number) const {
  if (!number) return *this;
  std::array<char, base::number_room> room{};
  // Adding zero turns -0 into 0.
  const std::string_view text{room.data(), base::write_double(room.data(), *number + 0.0)};
  return state(toolbox_iri(property), rdf::literal(text, rdf::xsd_double));
}

const Concept& Concept::say(std::string_view property, const Vector& vector) const {
  part(property, "Vector").say("x", vector.x).say("y", vector.y).say("z", vector.z);
  return *this;
}

const Concept& Concept::flag(std::string_view property, bool truth) const {
  return state(toolbox_iri(property), rdf::literal(truth ? "true" : "false", rdf::xsd_boolean));
}

const Concept& Concept::count(std::string_view property, std::size_t number) const {
  return state(toolbox_iri(property), rdf::literal(std::to_string(number), rdf::xsd_integer));
}

const Concept& Concept::place(std::string_view property, const std::optional<Placement>& placement) const {
  if (!placement) return *this;
  part(property, "Placement")
      .say("origin", placement->origin())
      .say("z_axis", placement->z_axis())
      .say("x_axis", placement->x_axis());
  return *this;
}

const Concept& Concept::paint(const std::optional<Colour>& colour) const {
  if (colour) part("colour", "Colour").say("red", colour->red).say("green", colour->green).say("blue", colour->blue);
  return *this;
}

Concept Concept::part(std::string_view property, std::string_view type, std::string_view suffix) const {
  Concept inner(sink_, fmt::format("{}-{}{}", iri, property, suffix), type);
  link(property, inner.iri);
  return inner;
}

}  // namespace stepgraph::toolbox::detail
