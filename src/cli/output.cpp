#include "output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

namespace stepgraph::cli {

Destination Output::destination() const {
  return is_a_file() ? Destination::file(path) : Destination::stream(std::cout);
}

FileFormat Output::choose(std::optional<FileFormat> chosen, const std::vector<FileFormat>& offered) const {
  if (!chosen) return destination().format_among(offered);
  if (std::ranges::count(offered, *chosen) == 0)
    throw Error("this cannot be written in that format; see --format in --help");
  check_ending({*chosen}, true);
  return *chosen;
}

void Output::check_ending(const std::vector<FileFormat>& offered, bool is_format_given) const {
  if (!is_format_given || format_named_by(path) == FileFormat::foreign) destination().format_among(offered);
}

void Output::check_folder_name() const {
  std::error_code ignored;
  if (!format_named_by(path) || std::filesystem::is_directory(path, ignored)) return;
  throw Error(Error::Kind::argument, {path},
              "this is named like a file, but a folder would be written; choose another name, or end it in /");
}

void Output::warn_if_unused(const std::string& circumstance, Diagnostics& diagnostics) const {
  if (!is_a_file()) return;
  diagnostics.add(
      {Severity::warning, {path}, fmt::format("-o has no effect {}, so this is not written", circumstance)});
}

std::vector<FileFormat> listing_formats() { return {FileFormat::text, FileFormat::json, FileFormat::csv}; }

toolbox::ListFormat as_list_format(FileFormat format) {
  switch (format) {
    case FileFormat::text: return toolbox::ListFormat::text;
    case FileFormat::json: return toolbox::ListFormat::json;
    case FileFormat::csv: return toolbox::ListFormat::csv;
    default: throw Error(Error::Kind::internal, "this is no format of a listing");
  }
}

}  // namespace stepgraph::cli
