#pragma once

#include "toolbox/concepts/module_concepts.hpp"

namespace stepgraph::toolbox::detail {

/// Writes what an IFC file says of its components, and the types, openings and groups that they lead to.
class BuildingConcepts {
 public:
  BuildingConcepts(File& file, ConceptSink sink, const ComponentIris& components);

  void write();

 private:
  void write_component_facts(const Node& node, const Concept& subject);
  void write_materials(const Ref& object, const Concept& subject);
  void write_classifications(const Ref& object, const Concept& subject);
  /// Starts a thing that is no component.
  Concept start_object(std::string_view type, const Ref& object);
  void write_opening(const Ref& opening);
  void write_group(const Ref& group);
  /// Links to the concept that stands for the object, or else to its IFC individual.
  void link(const Concept& subject, std::string_view property, const Ref& object) const;

  File& file_;
  ConceptSink sink_;
  FileConcepts names_;
  /// These are in the order of the tree.
  std::vector<std::pair<const Node*, std::string>> components_;
  /// These go by the number of the instance.
  std::unordered_map<std::uint64_t, std::string> iris_;
};

}  // namespace stepgraph::toolbox::detail
