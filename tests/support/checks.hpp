#pragma once

#include "support/support.hpp"

namespace test {

inline stepgraph::FileReport checked(const std::string& text, const stepgraph::Options& options,
                                     stepgraph::CheckOptions more = {}) {
  static_cast<stepgraph::Options&>(more) = options;
  stepgraph::Diagnostics diagnostics;
  return stepgraph::check({stepgraph::Input::text(text)}, more, diagnostics).files.at(0);
}

/// Each finding but the header's, as `#12 kind rule`.
inline Lines findings_of(const stepgraph::FileReport& report) {
  Lines lines;
  for (const stepgraph::Finding& one : report.findings) {
    if (one.kind != "header")
      lines.push_back((one.instance ? "#" + std::to_string(*one.instance) + " " : "") + one.kind + " " + one.rule);
  }
  return lines;
}

inline Lines findings_of(const std::string& declarations, const std::string& data) {
  return findings_of(checked(part21(data, "S"), with_schema(declarations)));
}

}  // namespace test
