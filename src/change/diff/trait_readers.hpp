#pragma once

// Where the traits of a component come from.

#include "change/diff/shapes/shape_reader.hpp"
#include "change/diff/traits.hpp"
#include "toolbox/shape/painter.hpp"

namespace stepgraph::comparing {

/// Reads those of STEP components, and remembers what the occurrences of a product share.
class StepTraits {
 public:
  explicit StepTraits(ShapeReader& shapes) : shapes_(shapes) {}

  Traits of(Node& node);

 private:
  void add_materials(Node& node, Traits& traits);
  void add_properties(const Component& component, const Ref& definition, Traits& traits);
  Traits read_looks(Node& node, const Surroundings& surroundings);

  ShapeReader& shapes_;
  std::map<Ref, Traits> pmi_;
  std::map<std::pair<Ref, Surroundings>, Traits> looks_;
};

/// Adds the face, edge or body of that number, which is of the definition's shape, to some sites.
void add_site(const Ref& definition, std::uint64_t item, Digest role, ShapeReader& shapes, ItemSet& sites);

/// Returns the dimensions, tolerances, datums, notes, holes, threads and surface textures of a STEP component.
Traits pmi_traits_of(Node& node, ShapeReader& shapes);

/// Reads those of the objects of one IFC file.
class BuildingTraits {
 public:
  BuildingTraits(File& file, ShapeReader& shapes);

  Traits of(const Ref& object) const;

 private:
  void add_colours(const Ref& object, Traits& traits) const;

  ShapeReader& shapes_;
  /// These go by the number of the item that is styled.
  std::unordered_map<std::uint64_t, std::vector<std::string>> colours_;
};

}  // namespace stepgraph::comparing
