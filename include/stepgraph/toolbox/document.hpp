#pragma once

/// \file
/// The way into the toolbox: a CAD file that is created or opened, changed and saved.

#include "stepgraph/model.hpp"
#include "stepgraph/toolbox/building.hpp"
#include "stepgraph/toolbox/classification.hpp"
#include "stepgraph/toolbox/gdt.hpp"
#include "stepgraph/toolbox/kinematics.hpp"
#include "stepgraph/toolbox/points.hpp"
#include "stepgraph/toolbox/shape.hpp"

namespace stepgraph::toolbox {

/// Names an application protocol that a document can be saved in.
enum class Protocol {
  ap242,  ///< This is ISO 10303-242, which holds all that the toolbox writes.
  ap214   ///< This is ISO 10303-214, for older importers.
};

/// A CAD file, with a manager for each module. It is for one thread at a time.
///
/// Its copies, its managers and its components all share the file, and the last of them closes it. An edit that throws
/// leaves the document as it was.
///
/// \code
/// stepgraph::Diagnostics diagnostics;
/// const auto document = stepgraph::toolbox::Document::open(stepgraph::Input::file("gearbox.stp"), {}, diagnostics);
/// document.assembly().set_material(document.assembly().find("housing"), "EN-GJL-250");
/// document.save(stepgraph::Destination::file("gearbox-2.stp"), diagnostics);
/// \endcode
class STEPGRAPH_API Document {
 public:
  /// Makes an empty document, in AP242.
  static Document create(const Options& options = {});
  /// Reads a file, and the files within its own folder that it refers to. Throws if it cannot be read.
  static Document open(const Input& input, const Options& options, Diagnostics& diagnostics);

  /// Opens each model among the inputs, and attaches the other inputs to all of them.
  static std::vector<Document> open_all(const std::vector<Input>& inputs,
                                        const std::vector<std::filesystem::path>& rules, const Options& options,
                                        Diagnostics& diagnostics);
  /// Reasons over it with a product model, in RDF or CSV, and SWRL files. The result replaces what was attached before.
  void attach(const std::vector<Input>& design, const std::vector<std::filesystem::path>& rules,
              Diagnostics& diagnostics);

  /// Returns the manager of its components.
  Assembly assembly() const;
  /// Returns the manager of its shapes.
  Shapes shapes() const;
  /// Returns the manager of its dimensions, tolerances and datums.
  Gdt gdt() const;
  /// Returns the manager of its mechanisms.
  Kinematics kinematics() const;
  /// Returns the manager of the classes that its things are assigned to.
  Classification classification() const;
  /// Returns the manager of its measured points.
  PointClouds point_clouds() const;
  /// Returns the reader of what an IFC file says of a building.
  Building building() const;
  /// Returns the instances of its own file. They are not a copy, so they show later edits.
  Model model() const;
  /// Hands over what the managers have met and not understood since the last call, each with its place. They read only
  /// what is asked of them, so call this after the questions whose answers you rely on.
  void report(Diagnostics& diagnostics) const;

  /// Writes its own file as Part 21. Records that were not edited keep their bytes, if the input is one Part 21 text
  /// without links that is still as it was read. Otherwise they keep their numbers. By default the protocol stays,
  /// unless an edit needed AP242. What does not fit another protocol is kept, with a warning.
  void save(const Destination& destination, Diagnostics& diagnostics, std::optional<Protocol> protocol = {}) const;

 private:
  friend api::Access<Document>;
  struct Data;
  explicit Document(std::shared_ptr<Data> data) : data_(std::move(data)) {}
  std::shared_ptr<Data> data_;
};

}  // namespace stepgraph::toolbox
