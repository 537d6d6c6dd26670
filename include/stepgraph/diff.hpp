#pragma once

/// \file
/// What has changed between two revisions of a model.

#include <variant>

#include "stepgraph/options.hpp"
#include "stepgraph/toolbox/measures.hpp"

namespace stepgraph {

/// The options of `diff`.
struct DiffOptions : Options {
  /// Places and lengths are the same if they differ by no more than this many millimetres.
  double tolerance = 0.001;
  /// Directions and angles are the same if they differ by no more than this many degrees.
  double angle_tolerance = 0.001;
  /// If set, the records of the two files are compared, and not their components.
  bool compares_instances = false;
};

/// One difference between two revisions.
struct Change {
  /// What a revision has. It is `std::monostate` where that has nothing, or where the value is unknown.
  using Value =
      std::variant<std::monostate, std::string, double, bool, toolbox::Vector, toolbox::Placement, toolbox::Measures>;

  /// A component or a record that a change is about. It is of the new revision, unless it was removed.
  struct Subject {
    std::string path;          ///< This is a component's path, or a record's number such as `#12`.
    std::string name;          ///< This is a component's name, or a record's entity.
    std::string product_id;    ///< This is a component's part number or GlobalId.
    std::string instance_iri;  ///< This is the IRI of a component's definition, or of the record.
    std::string product_iri;   ///< This is the IRI of a STEP component's product, and otherwise the same as the last.
  };

  /// The kind is `added`, `removed`, `renamed`, `moved`, `quantity`, `shape`, `material`, `colour`, `property` or
  /// `pmi`. A record is `added`, `removed` or `changed`.
  std::string kind;
  /// This says what has changed where the kind does not, such as a property's name. It may be empty.
  std::string aspect;
  /// The old revision has this.
  Value old_value;
  /// The new revision has this.
  Value new_value;
  /// Two values that are numbers or points are in this unit.
  std::string unit;
  /// This tells people what the values do not show. It may be empty.
  std::string remark;
  /// The two revisions of the subject were matched by their `id`, `name`, `place`, `shape` or `contents`. It is empty
  /// for what was added or removed, and for a record.
  std::string matched_by;
  /// If set, the two may be different things, of which one was removed and the other added.
  bool is_guess = false;
  /// A change to a product or a type is given once, with each occurrence that it shows in. There is at least one.
  std::vector<Subject> subjects;
  /// These components were added or removed with the subjects, as they lie within them.
  std::vector<Subject> within;
};

/// The result of `diff`.
struct STEPGRAPH_API Comparison {
  std::string old_file;          ///< This names the old revision. It is empty if there is none.
  std::string new_file;          ///< This names the new revision. It is empty if there is none.
  std::vector<Change> changes;   ///< Those of one component follow each other.
  bool is_of_instances = false;  ///< If set, records were compared, and not components.
  std::string compared;          ///< This tells people what was compared, and within which tolerances.
  std::string not_compared;      ///< This tells people what may have changed without being listed.
  /// Each tells people of something in these two files that could not be compared in full.
  std::vector<std::string> doubts;

  /// Writes it as text, JSON, CSV, HTML or Turtle, as the destination asks. Text is the default.
  void write(const Destination& destination) const;
};

/// Compares two revisions of a model by their meaning, whatever their instance numbers, order, units and protocols.
/// A revision that is not given has nothing in it. Files that have no components are compared by their records.
///
/// \code
/// using stepgraph::Input;
/// stepgraph::Diagnostics diagnostics;
/// const auto comparison = stepgraph::diff(Input::file("a.stp"), Input::file("b.stp"), {}, diagnostics);
/// for (const auto& change : comparison.changes) std::cout << change.kind << ' ' << change.subjects[0].path << '\n';
/// \endcode
STEPGRAPH_API Comparison diff(const std::optional<Input>& old_revision, const std::optional<Input>& new_revision,
                              const DiffOptions& options, Diagnostics& diagnostics);

}  // namespace stepgraph
