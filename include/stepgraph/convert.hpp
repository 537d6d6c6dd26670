#pragma once

#include <optional>
#include <string>
#include <vector>

#include "stepgraph/format.hpp"
#include "stepgraph/options.hpp"

namespace stepgraph {

struct ConvertOptions : Options {
  /// If not set, what the destination's ending says, or else Turtle.
  std::optional<Format> format;
  TBox tbox = TBox::imported;
  Profile profile = Profile::dl;

  /// Entities, each with its subtypes. If `keep` has any, all others are dropped. Links to what is dropped go too.
  std::vector<std::string> keep;
  std::vector<std::string> drop;
  /// Drop points, curves, surfaces, solids, topology and tessellation.
  bool no_geometry = false;
  /// Add the toolbox's concepts (`tb:`): components, shapes and GD&T.
  bool concepts = false;
  /// Add what follows. SWRL files in `rules` imply `Inference::owl`.
  Inference infer = Inference::none;
  std::vector<std::filesystem::path> rules;
};

/// Part 21 to RDF, RDF back to Part 21, or either to itself. Several inputs make one document.
/// What is wrong with an input goes to `diagnostics`, and the rest is converted. Throws if nothing can be done.
STEPGRAPH_API void convert(const std::vector<Input>& inputs, const Destination& destination,
                           const ConvertOptions& options, Diagnostics& diagnostics);

struct OntologyOptions {
  /// If not set, what the destination's ending says, or else Turtle.
  std::optional<Format> format;
  Profile profile = Profile::dl;
  /// `ontostep`, `compact`, `stp2owl` or a file. Empty for `ontostep`.
  std::string mapping;
  /// Write the schema as a graph of the EXPRESS meta-model instead.
  bool meta = false;
  /// Or write what a folder's CONSTRUCT queries make of that graph, each seeing the results of those before it by name.
  std::filesystem::path transform;
  /// Or write the structural constraints as SHACL shapes, in Turtle.
  bool shacl = false;
};

/// Writes a schema as an OWL ontology.
STEPGRAPH_API void write_ontology(const Schema& schema, const Destination& destination, const OntologyOptions& options,
                                  Diagnostics& diagnostics);

/// A schema of that library with its extensions, as one schema in EXPRESS.
STEPGRAPH_API void write_schema(const Schema& schema, const SchemaLibrary& library, const Destination& destination);

}  // namespace stepgraph
