#pragma once

// Where a command writes, and in which format. Commands settle that first, so that a wrong ending costs no long work.

#include <optional>
#include <string>
#include <vector>

#include "stepgraph/options.hpp"

namespace stepgraph::cli {

/// What `-o` says.
struct Output {
  /// It is empty if `-o` was not given, and `-` for standard output.
  std::string path;

  bool is_a_file() const { return !path.empty() && path != "-"; }
  Destination destination() const;

  /// Returns the format that `--format` has chosen, or else the one that the ending names, or else the first one that
  /// is offered. Throws if that is not offered.
  FileFormat choose(std::optional<FileFormat> chosen, const std::vector<FileFormat>& offered) const;
  /// Throws if the ending names a format that is not offered. `--format` overrules any ending but a foreign one.
  void check_ending(const std::vector<FileFormat>& offered, bool is_format_given = false) const;
  /// Throws if a folder that is still to be made would be named like a file of some format.
  void check_folder_name() const;

  /// Warns that nothing is written to the file. `circumstance` is such as `with --explain`.
  void warn_if_unused(const std::string& circumstance, Diagnostics& diagnostics) const;
};

/// Returns the formats of a listing, with the default first.
std::vector<FileFormat> listing_formats();
/// Throws unless it is one of those.
toolbox::ListFormat as_list_format(FileFormat format);

/// What `-o` and `--format` say to a command that writes a listing.
struct ListingOutput : Output {
  std::optional<FileFormat> chosen_format;

  toolbox::ListFormat list_format() const { return as_list_format(choose(chosen_format, listing_formats())); }
};

}  // namespace stepgraph::cli
