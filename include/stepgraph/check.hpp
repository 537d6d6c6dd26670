#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "stepgraph/options.hpp"

namespace stepgraph {

struct Finding {
  /// Its number, unless the finding is about the whole file or its text.
  std::optional<std::uint64_t> instance;
  /// Zero if there is no such place.
  std::uint64_t line = 0;
  /// A warning or an error.
  Severity severity = Severity::error;
  /// Such as `missing`, `type` or `where`. docs/check.md lists them.
  std::string kind;
  /// Such as `direction.wr1` or `product.id`.
  std::string rule;
  std::string message;
  /// The start of the instance's text.
  std::string source;
  /// The baseline has it too, so it fails nothing.
  bool known = false;
};

struct FileReport {
  struct RuleText {
    std::string rule;
    std::string text;
  };

  std::string path;
  std::string schema;
  /// Instance #12 is `<base>i12`.
  std::string base;
  /// In the order of the file.
  std::vector<Finding> findings;
  /// Of the rules that have findings, by name.
  std::vector<RuleText> rule_texts;
  std::uint64_t ignored = 0;

  /// How often a rule was applied, or could not be. Each of the latter also has a finding.
  std::uint64_t evaluated = 0;
  std::uint64_t not_evaluated = 0;
  /// Why the schema's rules were not checked, and how to get them. Empty if they were.
  std::string rules_missing;
};

enum class FailOn { error, warning, never };
enum class ReportFormat { text, json, junit, shacl };

struct STEPGRAPH_API Report {
  std::vector<FileReport> files;
  FailOn fail_on = FailOn::error;

  bool fails(const Finding& finding) const;
  /// How many findings fail.
  std::size_t failures() const;

  /// If `format` is not set, it is what the destination's ending says, or else text.
  void write(const Destination& destination, std::optional<ReportFormat> format = std::nullopt) const;
};

struct CheckOptions : Options {
  /// SELECT queries, each of whose rows is a finding, or folders of them; and SWRL files, for a product model.
  std::vector<std::filesystem::path> rules;
  /// Rules, their entities or kinds of finding, in any case, with `*` for any text.
  std::vector<std::string> ignore;
  /// An earlier report in JSON.
  std::filesystem::path baseline;
  FailOn fail_on = FailOn::error;
  /// Of steps for one rule on one instance. Zero for 20 million, and 100 more for each instance of the file.
  std::uint64_t budget = 0;
  Reasoner reasoner = Reasoner::built_in;
  /// Files of certificates, in PEM or DER. With any, each input must have a signature that leads to one of them.
  std::vector<std::filesystem::path> trust;
};

/// Holds each file against its schema, and all of them against any product model among the inputs.
/// An input may be a folder. Among several files one that cannot be read is a
/// finding; alone it throws.
STEPGRAPH_API Report check(const std::vector<Input>& inputs, const CheckOptions& options, Diagnostics& diagnostics);

}  // namespace stepgraph
