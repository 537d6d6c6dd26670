#pragma once

/// \file
/// Other vocabularies that a model can be seen in.

namespace stepgraph {

/// Says which graph stands for a model.
enum class View {
  /// The graph has the model's instances, as the mapping writes them.
  none,
  /// The graph has an IFC model's sites, buildings, storeys, spaces and elements in the Building Topology Ontology,
  /// with their classes and properties, as IFCtoLBD writes them.
  bot
};

}  // namespace stepgraph
