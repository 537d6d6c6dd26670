#pragma once

/// \file
/// Changing a STEP, IFC or RDF file with SPARQL 1.1 Update.

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "stepgraph/query.hpp"

namespace stepgraph {

/// A request of SPARQL 1.1 Update, whose syntax has been checked.
class STEPGRAPH_API Update {
 public:
  /// Takes its text. Relative IRIs start from `base`, by default the working folder. Throws for bad syntax.
  static Update text(std::string sparql, std::string base = {});
  /// Reads it from a file, where relative IRIs start too. Throws for bad syntax.
  static Update file(const std::filesystem::path& path);

 private:
  friend api::Access<Update>;
  Update(std::string sparql, std::string name, std::string base);

  std::string text_;
  std::string name_;
  std::string base_;
};

/// The options of `update`.
struct UpdateOptions : Options {
  /// Patterns see these too, and they do not change. Each is RDF, or a CSV table whose rows have a `row:` property for
  /// each column.
  std::vector<Input> context;
  /// These hold for the pattern of each operation.
  QueryLimits limits;
  /// RDF is written in this syntax. Without it, the destination's ending decides, or it is Turtle.
  std::optional<Format> format;
};

/// A record of a Part 21 file, or a statement of RDF, that an update changes.
struct UpdatedRecord {
  std::optional<std::uint64_t> instance;  ///< This is its number. The header and RDF have none.
  std::uint64_t line = 0;                 ///< This is its line in the input. It is zero for a new record and for RDF.
  std::string before;                     ///< This is its text in the input. It is empty for a new record.
  std::string after;                      ///< This is its new text. It is empty for a record that is removed.
};

/// Applies the request to a file, writes the result, and returns what has changed. Without a destination it only
/// returns that. A model is written as Part 21, in which all other records keep their bytes.
///
/// It throws, and writes nothing, if any part of the request has no form in Part 21, would leave a reference to nothing
/// or a value of the wrong type, or would be lost.
///
/// \code
/// const auto rename = stepgraph::Update::text(
///     "DELETE { ?c tb:name 'pin' } INSERT { ?c tb:name 'dowel' } WHERE { ?c tb:name 'pin' }");
/// stepgraph::update(stepgraph::Input::file("a.stp"), rename, stepgraph::Destination::file("b.stp"), {}, diagnostics);
/// \endcode
STEPGRAPH_API std::vector<UpdatedRecord> update(const Input& input, const Update& request,
                                                const std::optional<Destination>& destination,
                                                const UpdateOptions& options, Diagnostics& diagnostics);

}  // namespace stepgraph
