#pragma once

#include "base/numbers.hpp"
#include "toolbox/concepts/concepts.hpp"

namespace stepgraph::toolbox::detail {

/// One concept, whose properties are named as the API's fields are.
class Concept {
 public:
  Concept(rdf::TripleSink& sink, std::string name, std::string_view type) : iri(std::move(name)), sink_(sink) {
    if (!type.empty()) sink_.add({rdf::iri(iri), rdf::iri(rdf::rdf_type), rdf::iri(term(type))});
  }

  std::string iri;

  const Concept& link(std::string_view property, const std::string& object) const {
    return add(property, rdf::iri(object));
  }
  const Concept& say(std::string_view property, const std::string& text) const {
    return text.empty() ? *this : add(property, rdf::literal(text));
  }
  const Concept& say(std::string_view property, const std::vector<std::string>& texts) const {
    for (const std::string& text : texts) say(property, text);
    return *this;
  }
  const Concept& say(std::string_view property, const std::optional<double>& number) const {
    std::array<char, base::number_room> text{};
    return number ? add(property,
                        rdf::literal({text.data(), base::write_double(text.data(), *number + 0.0)}, rdf::xsd_double))
                  : *this;
  }
  const Concept& flag(std::string_view property, bool truth) const {
    return add(property, rdf::literal(truth ? "true" : "false", rdf::xsd_boolean));
  }
  const Concept& count(std::string_view property, std::size_t number) const {
    return add(property, rdf::literal(std::to_string(number), rdf::xsd_integer));
  }

  /// A value that belongs to this one.
  Concept part(std::string_view property, std::string_view type, std::string_view number = {}) const {
    Concept inner(sink_, fmt::format("{}-{}{}", iri, property, number), type);
    link(property, inner.iri);
    return inner;
  }
  const Concept& say(std::string_view property, const Vector& vector, std::string_view number = {}) const {
    part(property, "Vector", number).say("x", vector.x).say("y", vector.y).say("z", vector.z);
    return *this;
  }
  const Concept& place(std::string_view property, const std::optional<Placement>& at) const {
    if (at)
      part(property, "Placement").say("origin", at->origin()).say("z_axis", at->z_axis()).say("x_axis", at->x_axis());
    return *this;
  }
  const Concept& paint(const std::optional<Colour>& colour) const {
    if (colour) part("colour", "Colour").say("red", colour->red).say("green", colour->green).say("blue", colour->blue);
    return *this;
  }

  /// One that has an IRI of its own.
  Concept other(std::string name, std::string_view type) const { return {sink_, std::move(name), type}; }
  /// With a predicate from outside the toolbox.
  const Concept& state(std::string_view predicate, const rdf::Term& object) const {
    sink_.add({rdf::iri(iri), rdf::iri(predicate), object});
    return *this;
  }

 private:
  static std::string term(std::string_view local) { return std::string(toolbox_namespace).append(local); }
  const Concept& add(std::string_view property, const rdf::Term& object) const { return state(term(property), object); }

  rdf::TripleSink& sink_;
};

// concepts_modules.cpp
/// The thing is an instance of the class and of all above it.
void add_class(const Concept& thing, const Class& assigned);
void add_class_property(const Concept& dimension, const ClassProperty& property);
void describe_cloud(const Concept& self, const PointCloud& cloud);
void describe_mechanism(const Concept& self, const Mechanism& mechanism,
                        const std::function<std::string(const Component&)>& iri_of);

}  // namespace stepgraph::toolbox::detail
