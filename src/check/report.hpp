#pragma once

// The formats of a check's report.

#include "base/xml_writer.hpp"
#include "json/writer.hpp"
#include "stepgraph/check.hpp"

namespace stepgraph::reports {

/// The findings of one rule, kind and severity in one file.
struct FindingGroup {
  const Finding& first;
  /// The first is among them.
  std::vector<const Finding*> all;
};

/// Errors come first, and then the order is by rule and kind. Findings that the baseline knows are left out.
std::vector<FindingGroup> groups_of(const FileReport& file);

std::string_view severity_word(const Finding& finding);
/// Says why the schema's rules were not checked, for a file where they were not.
std::string unchecked_rules_note(const FileReport& file);
/// Gives the rule's text and the first findings, in indented lines for people.
std::string details_of(const FileReport& file, const FindingGroup& group, std::size_t most_shown);

void write_text(const Report& report, base::Output& output);
void write_json(const Report& report, json::Writer& json);
void write_junit(const Report& report, base::XmlWriter& xml);
void write_shacl(const Report& report, base::Output& output);

}  // namespace stepgraph::reports
