// A check's report in JUnit's XML. It has a suite for each file, and a case for each rule that has findings.

#include <fmt/core.h>

#include <algorithm>

#include "check/report.hpp"

namespace stepgraph::reports {
namespace {

void write_test_case(const Report& report, const FileReport& file, const FindingGroup& group, base::XmlWriter& xml) {
  constexpr std::size_t most_shown = 100;
  const Finding& first = group.first;
  const std::string details = details_of(file, group, most_shown);
  xml.element("testcase", {{"classname", file.path}, {"name", fmt::format("{} ({})", first.rule, first.kind)}}, [&] {
    if (report.fails(first)) {
      xml.text_element("failure", {{"type", std::string(severity_word(first))}, {"message", first.message}}, details);
    } else {
      xml.text_element("system-out", {}, details);
    }
  });
}

// One case stands for all the rules that have no findings.
void write_other_rules(const FileReport& file, base::XmlWriter& xml) {
  xml.element("testcase", {{"classname", file.path}, {"name", "other rules"}}, [&] {
    if (!file.rules_missing.empty()) xml.element("skipped", {{"message", unchecked_rules_note(file)}});
  });
}

void write_test_suite(const Report& report, const FileReport& file, base::XmlWriter& xml) {
  const std::vector<FindingGroup> groups = groups_of(file);
  const auto failures =
      std::ranges::count_if(groups, [&](const FindingGroup& group) { return report.fails(group.first); });
  xml.element("testsuite", {{"name", file.path}}, [&] {
    xml.attribute("tests", std::to_string(groups.size() + 1));
    xml.attribute("failures", std::to_string(failures));
    xml.attribute("errors", "0");
    xml.attribute("skipped", file.rules_missing.empty() ? "0" : "1");
    for (const FindingGroup& group : groups) write_test_case(report, file, group, xml);
    write_other_rules(file, xml);
  });
}

}  // namespace

void write_junit(const Report& report, base::XmlWriter& xml) {
  xml.element("testsuites", {{"name", "stepgraph check"}}, [&] {
    for (const FileReport& file : report.files) write_test_suite(report, file, xml);
  });
}

}  // namespace stepgraph::reports
