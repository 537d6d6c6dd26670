#pragma once

// What each module adds to the concepts.

#include <set>

#include "toolbox/assembly/tree.hpp"
#include "toolbox/concepts/concept.hpp"

namespace stepgraph::toolbox::detail {

/// Names and starts the things of one file, each of which stands for an instance.
class FileConcepts {
 public:
  FileConcepts(ConceptSink sink, std::string base) : sink_(sink), base_(std::move(base)) {}

  /// Returns the IRI of the STEP individual.
  std::string instance_iri(std::uint64_t id) const;
  /// Returns the IRI of the thing, such as `<base>face-12`.
  std::string iri_of(std::string_view type, std::uint64_t id) const;
  /// Writes the thing's type and its link to the STEP individual. The suffix ends its IRI.
  Concept start(std::string_view type, std::uint64_t id, const std::string& suffix = {}) const;
  /// Tells whether this is the first call for that IRI, so that a thing which several others use is written once.
  bool is_first_mention(const std::string& iri) { return mentioned_.insert(iri).second; }
  /// Returns the suffix for a body and its faces. Its first use has none. A later one may lie elsewhere or be of
  /// another material, so it gets a number.
  std::string suffix_for_next_use(std::uint64_t body);

 private:
  ConceptSink sink_;
  std::string base_;
  std::set<std::string> mentioned_;
  std::map<std::uint64_t, std::size_t> uses_of_bodies_;
};

/// A property, with the IRI of a thing that all occurrences of a product have through it.
struct ProductLink {
  std::string_view property;
  std::string object;
};
using ProductLinks = std::vector<ProductLink>;

/// Writes what one occurrence has, apart from its place in the tree.
void write_component(const Concept& subject, const Component& component);
void write_property(const Concept& subject, const Property& property, const File& file);
/// Writes its placements and its position on the map, and for a root its georeference.
void write_place(const Concept& subject, const Component& component);

/// These write the things of a component's product, and add a link to each.
void write_shapes(Tree& tree, const Component& component, FileConcepts& file, ProductLinks& links);
void write_gdt(Tree& tree, const Component& component, FileConcepts& file, ProductLinks& links);
void write_clouds(Tree& tree, const Component& component, FileConcepts& file, ProductLinks& links);

/// Makes the thing an instance of the class and of all above it.
void write_class(const Concept& thing, const Class& assigned);
void write_class_property(const Concept& dimension, const ClassProperty& property);

/// Writes any topic but the model.
void write_geometry_topic(Tree& tree, ConceptSink sink);

using ComponentIris = std::unordered_map<const Node*, std::string>;
void write_mechanism(const Concept& subject, const Mechanism& mechanism, const ComponentIris& components);

}  // namespace stepgraph::toolbox::detail
