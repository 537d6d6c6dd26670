#pragma once

// The one answer to "is this result still fresh?"

#include <map>
#include <set>

#include "schemas/choice.hpp"

namespace stepgraph::loading {

/// What a library of schemas was asked, and what it had.
class SchemaAnswers {
 public:
  void add(const schemas::Questions& questions, schemas::Library& library);
  void add(const SchemaAnswers& other);

  /// Whether the library has the same schemas for these questions, wherever their files lie.
  bool still_hold(schemas::Library& library) const;
  /// Whether it now has an EXPRESS file for them that it did not have.
  bool are_outdone(schemas::Library& library) const;

  std::string text() const;
  static std::optional<SchemaAnswers> parse(std::string_view text);

 private:
  std::set<std::string> answers_now(schemas::Library& library) const;

  /// Each is a schema's name, with its publication's id or an empty text.
  std::set<std::pair<std::string, std::string>> names_;
  std::set<schemas::Family> families_;
  /// The checksum of each file, and the id of each schema from the dictionary.
  std::set<std::string> answers_;
};

/// A file or a folder as it was at one time.
struct FileState {
  /// The checksum of a file, or of the names in a folder. It is a word for what is missing or cannot be known.
  std::string content;
  std::uint64_t size = 0;
  /// In nanoseconds.
  std::uint64_t modified = 0;

  static FileState of(const std::filesystem::path& path);
  /// For a file that many models share, which is read again only when its size or time changes.
  static FileState of_shared(const std::filesystem::path& path);
};

enum class Freshness : std::uint8_t {
  fresh,
  /// A file has a new time and its old content.
  touched,
  stale
};

/// All that a result was made from, but for the options.
struct Stamp {
  SchemaAnswers schemas;
  /// By absolute path.
  std::map<std::string, FileState> files;

  void add(const Stamp& other);
  /// A file that was only touched gets its new time, so that it need not be read the next time.
  Freshness refresh(schemas::Library& library);

  /// It stays the same when a file is only touched.
  std::string checksum() const;

  /// One line of ASCII.
  std::string text() const;
  static std::optional<Stamp> parse(std::string_view text);
  /// The part of a stamp's text that SchemaAnswers::parse takes. Many stamps share it.
  static std::string_view schema_part(std::string_view text);
};

}  // namespace stepgraph::loading
