#pragma once

/// \file
/// How the library reports faults: as Diagnostics while it can go on, and as an Error when it cannot.

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "stepgraph/export.hpp"

namespace stepgraph {

/// \cond
namespace api {
// The library reaches what a handle hides through this.
template <class Handle>
struct Access;
}  // namespace api
/// \endcond

/// Says how much a Diagnostic matters.
enum class Severity {
  note,     ///< Nothing is wrong, but the user may want to know.
  warning,  ///< Something is wrong, and nothing was lost.
  error     ///< Something was left out or failed.
};

/// A place in a file.
struct Location {
  std::string file;          ///< It is empty if the message is about no file.
  std::uint64_t line = 0;    ///< Lines count from 1. Zero means the whole file.
  std::uint64_t column = 0;  ///< Columns count bytes, from 1. Zero means the whole line.
};

/// One message about an input, with its place.
struct Diagnostic {
  /// Says what the message is about, where a program may want to tell.
  enum class Subject {
    other,   ///< It is about none of the following.
    header,  ///< The Part 21 header has a fault.
    schema   ///< The file was read with another schema than the one that it names.
  };

  Severity severity = Severity::error;    ///< This says how much it matters.
  Location location;                      ///< This is where the first finding of its kind lies.
  std::string message;                    ///< The text is for people, and may change between releases.
  std::uint64_t repeats = 0;              ///< This many later findings of the same kind were folded into this one.
  Subject subject = Subject::other;       ///< This says what it is about.
  std::optional<std::uint64_t> left_out;  ///< If the reader had to leave a record out, this is its number.
};

/// Returns `file:line:column: severity: message`, on one line and with control characters spelled out.
STEPGRAPH_API std::string to_string(const Diagnostic& diagnostic);

/// Collects what the library found while it went on working. The library itself never prints.
///
/// \code
/// stepgraph::Diagnostics diagnostics;
/// const auto model = stepgraph::Model::read(stepgraph::Input::file("part.stp"), {}, diagnostics);
/// for (const stepgraph::Diagnostic& found : diagnostics.all()) std::cerr << to_string(found) << '\n';
/// \endcode
class STEPGRAPH_API Diagnostics {
 public:
  /// Appends a message.
  void add(Diagnostic diagnostic) { all_.push_back(std::move(diagnostic)); }
  /// Returns the messages in the order in which they were added.
  const std::vector<Diagnostic>& all() const { return all_; }
  /// Tells whether any message is an error.
  bool has_errors() const;

 private:
  std::vector<Diagnostic> all_;
};

/// Is thrown when a call can do nothing. The library throws no other type, and passes on what a callback throws.
///
/// \code
/// try {
///   const auto schema = stepgraph::SchemaLibrary().open("ifc4");
/// } catch (const stepgraph::Error& error) {
///   if (error.kind() == stepgraph::Error::Kind::missing_schema) std::cerr << error.what() << '\n';
/// }
/// \endcode
class STEPGRAPH_API Error : public std::runtime_error {
 public:
  /// Says who can mend it. Later releases may add kinds.
  enum class Kind {
    input,           ///< The content of a file, a query or a table cannot be read or used.
    argument,        ///< The call asks for what cannot be: an unknown name, options that conflict, a refused edit.
    missing_schema,  ///< A schema is needed and is not at hand.
    system,          ///< A file cannot be opened or written, or a server or another program fails.
    limit,           ///< The work passed a limit of time, memory, size or depth.
    cancelled,       ///< A CancelScope stopped the work.
    internal         ///< The library itself has a fault.
  };

  /// Makes an error of a kind, at a place.
  Error(Kind kind, Location location, std::string message);
  /// Makes an error of a kind that has no place.
  Error(Kind kind, std::string message) : Error(kind, Location(), std::move(message)) {}
  /// Makes an error of the kind Kind::input.
  Error(Location location, std::string message) : Error(Kind::input, std::move(location), std::move(message)) {}
  /// Makes an error of the kind Kind::argument.
  explicit Error(std::string message) : Error(Kind::argument, std::move(message)) {}

  /// Returns its kind.
  Kind kind() const { return kind_; }
  /// Returns its place and its message. `what()` has both as one text.
  const Diagnostic& diagnostic() const { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
  Kind kind_;
};

}  // namespace stepgraph
