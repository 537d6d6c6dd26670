#pragma once

/// \file
/// Models to RDF and back, and schemas to ontologies.

#include <optional>
#include <string>
#include <vector>

#include "stepgraph/format.hpp"
#include "stepgraph/options.hpp"
#include "stepgraph/view.hpp"

namespace stepgraph {

/// The options of `convert`.
struct ConvertOptions : Options {
  /// If it is not set, the destination's ending decides, or it is Turtle.
  std::optional<Format> format;
  /// This says where the schema's ontology goes.
  TBox tbox = TBox::imported;
  /// The ontology keeps to this profile of OWL.
  Profile profile = Profile::dl;

  /// If this names any entities, only they and their subtypes are kept. Links to what is dropped go too.
  std::vector<std::string> keep;
  /// These entities and their subtypes are dropped.
  std::vector<std::string> drop;
  /// Points, curves, surfaces, solids, topology and tessellation are dropped.
  bool no_geometry = false;
  /// The toolbox's concepts (`tb:`) are added: components, shapes and GD&T.
  bool concepts = false;
  /// The concepts are added with their sizes and masses, which may need the geometry worker.
  bool measures = false;
  /// The facts that follow by this inference are added.
  Inference infer = Inference::none;
  /// These SWRL files are applied too. They imply Inference::owl.
  std::vector<std::filesystem::path> rules;
  /// Each model is written in this view, in place of its instances.
  View view = View::none;
};

/// Converts Part 21 to RDF, RDF back to Part 21, or either to itself. Several inputs make one document. A
/// destination in FileFormat::glb or FileFormat::stl gets their meshes, as toolbox::write_meshes writes them.
///
/// What is wrong with an input goes to `diagnostics`, and the rest is converted. It throws if nothing can be done.
///
/// \code
/// stepgraph::ConvertOptions options;
/// options.mapping = "compact";
/// stepgraph::convert({stepgraph::Input::file("part.stp")}, stepgraph::Destination::file("part.ttl"), options,
///                    diagnostics);
/// \endcode
STEPGRAPH_API void convert(const std::vector<Input>& inputs, const Destination& destination,
                           const ConvertOptions& options, Diagnostics& diagnostics);

/// The options of `write_ontology`.
struct OntologyOptions {
  /// If it is not set, the destination's ending decides, or it is Turtle.
  std::optional<Format> format;
  /// The ontology keeps to this profile of OWL.
  Profile profile = Profile::dl;
  /// The mapping is `ontostep`, `compact`, `stp2owl` or a file. Empty means `ontostep`.
  std::string mapping;
  /// The schema is written as a graph of the EXPRESS meta-model instead.
  bool meta = false;
  /// The CONSTRUCT queries of this folder are put to that graph, and their results are written instead. They run in
  /// the order of their names, and each sees what those before it made.
  std::filesystem::path transform;
  /// The schema's structural constraints are written instead, as SHACL shapes in Turtle.
  bool shacl = false;
};

/// Writes a schema as an OWL ontology.
STEPGRAPH_API void write_ontology(const Schema& schema, const Destination& destination, const OntologyOptions& options,
                                  Diagnostics& diagnostics);

/// Writes a schema that `library` opened, with its extensions, as one schema in EXPRESS.
STEPGRAPH_API void write_schema(const Schema& schema, const SchemaLibrary& library, const Destination& destination);

}  // namespace stepgraph
