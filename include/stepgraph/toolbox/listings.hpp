#pragma once

/// What the toolbox's commands write and read. If a `format` is not set, it is what the destination's ending says, or
/// else text.

#include "stepgraph/format.hpp"
#include "stepgraph/toolbox/document.hpp"

namespace stepgraph::toolbox {

STEPGRAPH_API void write_tree(const std::vector<Document>& documents, const Destination& destination,
                std::optional<ListFormat> format = {});
STEPGRAPH_API void write_pmi(const std::vector<Document>& documents, const Destination& destination,
               std::optional<ListFormat> format = {});

/// A state to show a mechanism in: a stored one, with other values laid over it.
struct STEPGRAPH_API Posing {
  std::string state;
  std::map<std::string, std::vector<double>> values;
  /// As Mechanism::tool_error takes them.
  std::map<std::string, std::string> approaches;

  /// Throws if the mechanism has no such state.
  State state_of(const Mechanism& mechanism) const;
};
/// As CSV, it is a table that `read_joints` takes.
STEPGRAPH_API void write_kinematics(const std::vector<Mechanism>& mechanisms, const Destination& destination,
                      std::optional<ListFormat> format = {}, const std::optional<Posing>& posing = {});

/// These add a table's rows to a mechanism, in the forms of docs/kinematics.md. They throw a located Error at a bad
/// row.
STEPGRAPH_API void read_joints(const Input& table, const Assembly& assembly, Mechanism& mechanism, const Options& options,
                 Diagnostics& diagnostics);
/// With `xpaths` the input is XML. Errors that the mechanism had under the same names are replaced.
STEPGRAPH_API void read_errors(const Input& table, const std::optional<Input>& xpaths, Mechanism& mechanism, const Options& options,
                 Diagnostics& diagnostics);

/// A joint with several freedoms becomes a chain of single ones. One that closes a loop is left out, with a warning.
STEPGRAPH_API void write_urdf(const Mechanism& mechanism, const Destination& destination, Diagnostics& diagnostics);
/// The XML beside a STEP file that describes a machine tool for STEP-NC Machine. It needs a tool and a workpiece.
STEPGRAPH_API void write_machine(const Mechanism& mechanism, const Destination& destination, const std::string& algorithm = {});

STEPGRAPH_API void write_classes(const Dictionary& dictionary, const Destination& destination, std::optional<ListFormat> format = {});
/// Each component, feature and dimension that can be classified, with what is assigned to it.
STEPGRAPH_API void write_classification(const std::vector<Document>& documents, const Destination& destination,
                          std::optional<ListFormat> format = {});

/// One row of a table for `classify`. A feature or a dimension goes by its name or by `#12`.
struct Assignment {
  /// May be empty where only one component fits.
  std::string component;
  std::string feature;
  std::string dimension;
  /// A class, or for a dimension a property.
  std::string term;
  Location location;
};
STEPGRAPH_API std::vector<Assignment> read_assignments(const Input& table, const Options& options, Diagnostics& diagnostics);
/// Classes come first, whatever the order. Throws at the first that is refused.
STEPGRAPH_API void assign_all(const Document& document, const Dictionary& dictionary, const std::vector<Assignment>& assignments);

/// A CSV form with a row for each product, and a column for each value that the document's extensions give products.
STEPGRAPH_API void write_form(const Document& document, const Destination& destination);
/// Adds what was filled in, in place of earlier values. Throws a located Error and changes nothing if a value, a unit
/// or a rule does not hold.
STEPGRAPH_API void fill_form(const Document& document, const Input& table, const Options& options, Diagnostics& diagnostics);

STEPGRAPH_API void write_clouds(const std::vector<Document>& documents, const Destination& destination,
                  std::optional<ListFormat> format = {});

}  // namespace stepgraph::toolbox
