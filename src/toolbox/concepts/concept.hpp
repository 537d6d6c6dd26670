#pragma once

#include <optional>

#include "stepgraph/toolbox/assembly.hpp"
#include "toolbox/concepts/concepts.hpp"

namespace stepgraph::toolbox::detail {

/// Writes the triples about one thing, whose properties are named as the API's fields are. Calls can be chained, and a
/// value that is empty or absent gives no triple.
class Concept {
 public:
  /// With an empty type, it goes on about a thing that has been written before.
  Concept(rdf::TripleSink& sink, std::string name, std::string_view type);

  std::string iri;

  const Concept& link(std::string_view property, const std::string& object) const;
  const Concept& say(std::string_view property, const std::string& text) const;
  const Concept& say(std::string_view property, const std::vector<std::string>& texts) const;
  const Concept& say(std::string_view property, const std::optional<double>& number) const;
  const Concept& say(std::string_view property, const Vector& vector) const;
  const Concept& flag(std::string_view property, bool truth) const;
  const Concept& count(std::string_view property, std::size_t number) const;
  const Concept& place(std::string_view property, const std::optional<Placement>& placement) const;
  const Concept& paint(const std::optional<Colour>& colour) const;
  /// Takes the whole IRI of a predicate, which may be from outside the toolbox.
  const Concept& state(std::string_view predicate, const rdf::Term& object) const;

  /// Starts a value that belongs to this thing. Its IRI is this one's, followed by the property and the suffix.
  Concept part(std::string_view property, std::string_view type, std::string_view suffix = {}) const;
  /// Starts a thing that has an IRI of its own.
  Concept other(std::string name, std::string_view type) const { return {sink_, std::move(name), type}; }

 private:
  rdf::TripleSink& sink_;
};

}  // namespace stepgraph::toolbox::detail
