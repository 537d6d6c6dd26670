#pragma once

/// \file
/// Holding files against their schemas, a team's own rules and a product model.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "stepgraph/options.hpp"

namespace stepgraph {

/// Says what a finding means for whoever receives the file.
enum class Impact {
  formal,    ///< It breaks the letter of the schema.
  doubtful,  ///< It is worth a look.
  damage     ///< A receiver gets a wrong or unusable model.
};

/// One thing that is wrong with a file.
struct Finding {
  /// This is the number of the instance, unless the finding is about the whole file or its text.
  std::optional<std::uint64_t> instance;
  std::uint64_t line = 0;               ///< Lines count from 1. Zero means that it has no such place.
  Severity severity = Severity::error;  ///< It is a warning or an error.
  std::string kind;                     ///< This is a word such as `missing` or `where`. docs/check.md lists them.
  std::string rule;                     ///< This names what is broken, such as `direction.wr1` or `product.id`.
  std::string message;                  ///< The text is for people.
  std::string source;                   ///< This is the start of the instance's record.
  bool known = false;                   ///< The baseline has it too, so it fails nothing.
  Impact impact = Impact::doubtful;     ///< The table of impacts gives it.
  std::string advice;                   ///< This says what it means and what to do, if the table has a sentence.
  std::string part;                     ///< Damage has the name of the product that it is in, where there is one.
};

/// What a check found in one file.
struct FileReport {
  /// The wording of a rule.
  struct RuleText {
    std::string rule;  ///< This is the name that findings have for it.
    std::string text;  ///< This is its EXPRESS, or the comment at the start of its query.
  };

  std::string path;                  ///< The file is named as it was given.
  std::string schema;                ///< It was checked against the schema with this id.
  std::string base;                  ///< Instance #12 has the IRI `<base>i12`.
  std::vector<Finding> findings;     ///< They are in the order of the file.
  std::vector<RuleText> rule_texts;  ///< The rules that have findings are here, in the order of their names.
  std::uint64_t ignored = 0;         ///< CheckOptions::ignore left out this many findings.

  /// A rule was applied this many times.
  std::uint64_t evaluated = 0;
  /// A rule could not be applied this many times. Each such rule also has a finding.
  std::uint64_t not_evaluated = 0;
  /// This says why the schema's rules were not checked, and how to get them. It is empty if they were.
  std::string rules_missing;
};

/// Says which findings fail a check: errors, warnings too, none, or those whose impact is damage.
enum class FailOn { error, warning, never, damage };

/// A format for a Report. `text` and `html` are for people, and `shacl` is a SHACL validation report in Turtle.
enum class ReportFormat { text, json, junit, shacl, html, csv };

/// What a check found.
///
/// \code
/// const stepgraph::Report report = stepgraph::check({stepgraph::Input::file("part.stp")}, {}, diagnostics);
/// report.write(stepgraph::Destination::file("report.json"));
/// return report.failures() == 0 ? 0 : 1;
/// \endcode
struct STEPGRAPH_API Report {
  std::vector<FileReport> files;   ///< Each file of an archive or of a linked set has its own entry.
  FailOn fail_on = FailOn::error;  ///< This comes from the options.
  bool requires_rules = false;     ///< This comes from the options too.

  /// Tells whether a finding fails the check.
  bool fails(const Finding& finding) const;
  /// Returns how many findings fail.
  std::size_t failures() const;

  /// Writes the report. Without a format, the destination's ending decides, or it is text.
  void write(const Destination& destination, std::optional<ReportFormat> format = std::nullopt) const;
};

/// The options of `check`.
struct CheckOptions : Options {
  /// Each is a SELECT query whose rows are findings, an IDS, a folder of those two, a file of SHACL shapes, or a SWRL
  /// file for a product model.
  std::vector<std::filesystem::path> rules;
  /// Findings of these rules, entities or kinds are left out. A name may be in any case, with `*` for any text.
  std::vector<std::string> ignore;
  /// The findings of this earlier report, which is in JSON, fail nothing.
  std::filesystem::path baseline;
  /// This says which findings fail.
  FailOn fail_on = FailOn::error;
  /// One rule may take this many steps on one instance. Zero means 20 million, and 100 more for each instance of the
  /// file.
  std::uint64_t budget = 0;
  /// This reasoner looks for contradictions between the files and a product model.
  Reasoner reasoner = Reasoner::built_in;
  /// These files hold certificates, in PEM or DER. If there are any, each input needs a signature that leads to one.
  std::vector<std::filesystem::path> trust;
  /// Each is a table like `rules/impacts.csv`. Their rows come before the built-in ones.
  std::vector<std::filesystem::path> impacts;
  /// If set, a rule that could not be checked fails the check, whatever `fail_on` and the baseline say.
  bool requires_rules = false;
  /// A gap in a body is damage if it is wider than this many millimetres, and than the file's accuracy.
  double widest_gap = 0.05;
  /// An edge that is shorter than this many millimetres is doubtful, and so is a face that is narrower.
  double smallest_size = 0.002;
  /// If set, the volumes, areas, centroids and counts that a file states are worked out again. The first three need
  /// the geometry worker.
  bool recomputes_validation_properties = true;
  /// They may be off by this many per cent of the stated value, or for a centroid of its box's diagonal.
  double validation_percent = 1;
  /// If set, a file that can be read is held only against `rules`, and not against its schema or for damage.
  bool checks_only_own_rules = false;
};

/// Holds each file against its schema, and all of them against any product model among the inputs. An input may be a
/// folder. Among several files, one that cannot be read is a finding. Alone, it throws.
STEPGRAPH_API Report check(const std::vector<Input>& inputs, const CheckOptions& options, Diagnostics& diagnostics);

}  // namespace stepgraph
