#pragma once

/// \file
/// The formats that the library reads and writes, and the file endings that name them.

#include <filesystem>
#include <optional>
#include <string_view>

#include "stepgraph/export.hpp"

namespace stepgraph {

/// A syntax for a model or an ontology.
enum class Format { turtle, ntriples, nquads, trig, rdf_xml, json_ld, owl_functional, part21, part28 };

/// A format for the answers to a query. `table` is for people. `turtle` to `json_ld` are for CONSTRUCT and DESCRIBE.
/// `csv` puts an apostrophe before text that a spreadsheet would run as a formula, and `exact_csv` is for programs.
enum class ResultFormat { table, csv, tsv, json, xml, turtle, ntriples, rdf_xml, json_ld, exact_csv };

namespace toolbox {
/// A format for a listing. `text` is for people, and may change between releases.
enum class ListFormat { text, json, csv };
}  // namespace toolbox

/// An OWL 2 profile. Under EL, QL and RL an axiom is weakened to what the profile can say, or left out.
enum class Profile { dl, el, ql, rl };

/// What the ending of a file's name says that it holds. Later releases may add formats.
enum class FileFormat {
  foreign,  ///< The format is well known, such as Excel's or IGES, and the library neither reads nor writes it.
  text,
  part21,
  part28,
  express,
  turtle,
  ntriples,
  nquads,
  trig,
  rdf_xml,
  json_ld,
  owl_functional,
  sparql,
  swrl,
  results_json,  ///< The answers to a query, in W3C's JSON.
  results_xml,   ///< The answers to a query, in W3C's XML.
  json,
  xml,
  csv,
  tsv,
  toml,
  javascript,
  urdf,
  svg,
  xyz,
  ply,
  zip,
  glb,  ///< The binary form of glTF.
  stl,
  html,
  ids  ///< An Information Delivery Specification of buildingSMART.
};

/// Returns the format that the name's ending stands for, in any letter case and before a `.gz`. It returns nothing for
/// an ending that it does not know, and does not look at the file.
STEPGRAPH_API std::optional<FileFormat> format_named_by(const std::filesystem::path& name);

/// Returns the format of the files that hold this syntax.
STEPGRAPH_API FileFormat file_format_of(Format format);

/// Returns the usual ending of a format with its point, such as `.ttl`. It is empty for FileFormat::foreign.
STEPGRAPH_API std::string_view usual_ending(FileFormat format);

}  // namespace stepgraph
