#pragma once

/// \file
/// The listings, exports and tables that the toolbox's commands write and read.
///
/// Where a function is given no `format`, the destination's ending chooses among text, JSON and CSV, and the default is
/// text. Every function that writes refuses an ending which names a format that it cannot give.
///
/// \code
/// using namespace stepgraph;
/// const auto document = toolbox::Document::open(Input::file("fixture.stp"), {}, diagnostics);
/// toolbox::write_tree({document}, Destination::file("bill-of-materials.csv"));
/// toolbox::write_pmi({document}, Destination::stream(std::cout), toolbox::ListFormat::json);
/// \endcode

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "stepgraph/export.hpp"
#include "stepgraph/format.hpp"
#include "stepgraph/toolbox/document.hpp"

namespace stepgraph::toolbox {

/// Says how a tree is written.
struct TreeOptions {
  /// If set, text has each component's names, looks, bodies and properties beneath it. JSON always has them.
  bool with_details = false;
  /// If set, each component has its size and its mass, in every format.
  bool with_measures = false;
};

/// Writes the documents' assemblies. As CSV it is a bill of materials, with one row for each product.
STEPGRAPH_API void write_tree(const std::vector<Document>& documents, const Destination& destination,
                              std::optional<ListFormat> format = {});
/// Writes the same, as the options say.
STEPGRAPH_API void write_tree(const std::vector<Document>& documents, const Destination& destination,
                              std::optional<ListFormat> format, const TreeOptions& options);

/// Writes the documents' properties, with a row for each value. A STEP product's are given once, however often it is
/// used. In IFC, openings, groups, materials and types that nothing uses have rows too.
STEPGRAPH_API void write_properties(const std::vector<Document>& documents, const Destination& destination,
                                    std::optional<ListFormat> format = {});

/// Writes the documents' dimensions, geometric tolerances, datums, notes, holes, threads, textures and saved views.
STEPGRAPH_API void write_pmi(const std::vector<Document>& documents, const Destination& destination,
                             std::optional<ListFormat> format = {});
/// Writes the same, with what is drawn in these units. The numbers of JSON and CSV stay in millimetres.
STEPGRAPH_API void write_pmi(const std::vector<Document>& documents, const Destination& destination,
                             std::optional<ListFormat> format, DrawingUnits units);

/// Writes the measures, holes and shafts of each part in its own frame, and the total of all occurrences in place.
STEPGRAPH_API void write_measures(const std::vector<Document>& documents, const Destination& destination,
                                  std::optional<ListFormat> format = {});

/// Writes the components that touch or overlap, within each document.
STEPGRAPH_API void write_contacts(const std::vector<Document>& documents, const Destination& destination,
                                  std::optional<ListFormat> format = {});

/// Writes what is not hidden as binary glTF, with the tree, names, colours and IRIs, or as binary STL if the
/// destination says so. It throws if there is nothing to draw.
STEPGRAPH_API void write_meshes(const std::vector<Document>& documents, const Destination& destination);

/// Reads a density such as `7.85 g/cm3`, and returns it in kg/mm^3, which is also the unit of a bare number. It throws
/// for any other text, and warns of a value that no material has.
STEPGRAPH_API double parse_density(std::string_view text, Diagnostics& diagnostics);

/// Reads a CSV table with the columns `material` and `density`, for GeometryOptions::densities.
STEPGRAPH_API std::map<std::string, double> read_densities(const Input& table, const Options& options,
                                                           Diagnostics& diagnostics);

/// A state to show a mechanism in. It is a stored state, with other values laid over it.
///
/// \code
/// stepgraph::toolbox::Posing posing;
/// posing.values["X"] = {120};
/// write_kinematics(document.kinematics().mechanisms(), stepgraph::Destination::file("pose.json"), {}, posing);
/// \endcode
struct STEPGRAPH_API Posing {
  /// This names a state of the mechanism. It may be empty.
  std::string state;
  /// These values, by joint, replace those of the state.
  std::map<std::string, std::vector<double>> values;
  /// These say how each joint moved to get there, as Mechanism::tool_error takes them.
  std::map<std::string, std::string> approaches;

  /// Returns the stored state with the values laid over it. It throws if the mechanism has no such state.
  State state_of(const Mechanism& mechanism) const;
};

/// Writes the links, joints, states and errors of mechanisms, and with `posing` where each link then lies. As CSV it is
/// a table that read_joints takes, and cannot show a pose.
STEPGRAPH_API void write_kinematics(const std::vector<Mechanism>& mechanisms, const Destination& destination,
                                    std::optional<ListFormat> format = {}, const std::optional<Posing>& posing = {});

/// Adds the joints, the tool and the workpiece in a CSV table to a mechanism. docs/kinematics.md gives the columns. At
/// a bad row it throws an Error with the row's place, and leaves the mechanism as it was.
STEPGRAPH_API void read_joints(const Input& table, const Assembly& assembly, Mechanism& mechanism,
                               const Options& options, Diagnostics& diagnostics);

/// Adds the measured errors in a CSV table to a mechanism, in place of those that it had under the same names. With
/// `xpaths`, a TOML file of XPath expressions, the table is XML. At a bad row it throws an Error with the row's place,
/// and leaves the mechanism as it was.
STEPGRAPH_API void read_errors(const Input& table, const std::optional<Input>& xpaths, Mechanism& mechanism,
                               const Options& options, Diagnostics& diagnostics);

/// Writes a mechanism in the Unified Robot Description Format. A joint with several freedoms becomes a chain of single
/// ones. A joint that closes a loop is left out, with a warning.
STEPGRAPH_API void write_urdf(const Mechanism& mechanism, const Destination& destination, Diagnostics& diagnostics);

/// Writes the XML that lies beside a STEP file and describes a machine tool for STEP-NC Machine. It throws unless the
/// mechanism has a tool and a workpiece, and only prismatic, revolute and fixed joints lead to them.
STEPGRAPH_API void write_machine(const Mechanism& mechanism, const Destination& destination,
                                 const std::string& algorithm = {});

/// Writes the classes of a dictionary with their properties, each class after its superclass.
STEPGRAPH_API void write_classes(const Dictionary& dictionary, const Destination& destination,
                                 std::optional<ListFormat> format = {});

/// Writes each component, feature and dimension that can be classified, with what is assigned to it. As CSV it is a
/// table that read_assignments takes.
STEPGRAPH_API void write_classification(const std::vector<Document>& documents, const Destination& destination,
                                        std::optional<ListFormat> format = {});

/// A class or a property to assign, with its target given by name. A feature or a dimension may also go by its number,
/// such as `#12`.
///
/// \code
/// const auto assignments = read_assignments(stepgraph::Input::file("classes.csv"), {}, diagnostics);
/// assign_all(document, dictionary, assignments);
/// \endcode
struct Assignment {
  std::string component;  ///< It may be empty where only one component fits.
  std::string feature;    ///< If it is set, this feature gets the class, or narrows the search for the dimension.
  std::string dimension;  ///< If it is set, this dimension gets the property.
  std::string term;       ///< This is the code or the name of a class, or for a dimension of a property.
  Location location;      ///< An Error about this assignment has this place.
};

/// Reads assignments from a CSV table. At a bad row it throws an Error with the row's place.
STEPGRAPH_API std::vector<Assignment> read_assignments(const Input& table, const Options& options,
                                                       Diagnostics& diagnostics);

/// Assigns all the classes, and then all the properties. If one is refused, it throws and changes nothing.
STEPGRAPH_API void assign_all(const Document& document, const Dictionary& dictionary,
                              const std::vector<Assignment>& assignments);

/// Writes a CSV form. It has a row for each product, and a column for each value that the document's extensions give to
/// products.
STEPGRAPH_API void write_form(const Document& document, const Destination& destination);

/// Adds what was filled into a form, in place of earlier values. If a value, a unit or a rule does not hold, it throws
/// an Error with the place and changes nothing.
STEPGRAPH_API void fill_form(const Document& document, const Input& table, const Options& options,
                             Diagnostics& diagnostics);

/// Writes the point clouds of each product, with the size and the extent of each layer.
STEPGRAPH_API void write_clouds(const std::vector<Document>& documents, const Destination& destination,
                                std::optional<ListFormat> format = {});

}  // namespace stepgraph::toolbox
