#include "check/findings.hpp"

#include <fnmatch.h>

#include <algorithm>

namespace stepgraph::checking {

bool is_ignored(const CheckOptions& options, const std::string& rule, const std::string& kind) {
  return std::ranges::any_of(options.ignore, [&](const std::string& pattern) {
    const auto matches = [&](const std::string& name) {
      return fnmatch(pattern.c_str(), name.c_str(), FNM_CASEFOLD) == 0;
    };
    return matches(rule) || matches(rule.substr(0, rule.find('.'))) || matches(kind);
  });
}

bool add_unless_ignored(Finding finding, const CheckOptions& options, FileReport& report) {
  if (is_ignored(options, finding.rule, finding.kind)) {
    ++report.ignored;
    return false;
  }
  if (options.strict) finding.severity = Severity::error;
  report.findings.push_back(std::move(finding));
  return true;
}

}  // namespace stepgraph::checking
