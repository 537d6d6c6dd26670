#include "check/report.hpp"

#include <map>

#include "base/boundary.hpp"
#include "io/writing.hpp"

namespace stepgraph {
namespace reports {

std::vector<FindingGroup> groups_of(const FileReport& file) {
  std::map<std::tuple<bool, std::string_view, std::string_view>, std::vector<const Finding*>> by_rule;
  for (const Finding& finding : file.findings) {
    if (finding.known) continue;
    const bool comes_late = finding.severity != Severity::error;
    by_rule[{comes_late, finding.rule, finding.kind}].push_back(&finding);
  }
  std::vector<FindingGroup> groups;
  groups.reserve(by_rule.size());
  for (auto& [key, findings] : by_rule) {
    const Finding& first = *findings.front();
    groups.push_back({first, std::move(findings)});
  }
  return groups;
}

std::string_view severity_word(const Finding& finding) {
  return finding.severity == Severity::error ? "error" : "warning";
}

std::string unchecked_rules_note(const FileReport& file) { return "rules were not checked: " + file.rules_missing; }

}  // namespace reports

void Report::write(const Destination& destination, std::optional<ReportFormat> format) const {
  base::guarded([&] {
    const std::vector<io::Offer<ReportFormat>> offers{{FileFormat::text, ReportFormat::text},
                                                      {FileFormat::json, ReportFormat::json},
                                                      {FileFormat::xml, ReportFormat::junit},
                                                      {FileFormat::turtle, ReportFormat::shacl}};
    switch (io::choose(destination, format, offers)) {
      case ReportFormat::text:
        io::write_with(destination, [&](base::Output& output) { reports::write_text(*this, output); });
        return;
      case ReportFormat::json:
        io::write_json(destination, [&](json::Writer& json) { reports::write_json(*this, json); });
        return;
      case ReportFormat::junit:
        io::write_xml(destination, [&](base::XmlWriter& xml) { reports::write_junit(*this, xml); });
        return;
      case ReportFormat::shacl:
        io::write_with(destination, [&](base::Output& output) { reports::write_shacl(*this, output); });
        return;
    }
    throw Error("there is no such format for a report");
  });
}

}  // namespace stepgraph
