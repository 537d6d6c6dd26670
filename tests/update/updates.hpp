#pragma once

#include <sstream>

#include "support/support.hpp"

namespace test {

struct Updated {
  std::string text;
  std::vector<stepgraph::UpdatedRecord> records;
  Lines messages;
};

inline Updated updated(const stepgraph::Input& input, const stepgraph::Update& request,
                       const stepgraph::UpdateOptions& options) {
  std::ostringstream text;
  stepgraph::Diagnostics diagnostics;
  Updated result{.records =
                     stepgraph::update(input, request, stepgraph::Destination::stream(text), options, diagnostics)};
  result.text = text.str();
  for (const stepgraph::Diagnostic& diagnostic : diagnostics.all()) result.messages.push_back(diagnostic.message);
  return result;
}

inline Updated updated(const std::string& text, const std::string& request, const std::string& mapping = "") {
  stepgraph::UpdateOptions options{with_dictionary()};
  options.mapping = mapping;
  return updated(stepgraph::Input::text(text), stepgraph::Update::text(request), options);
}

inline std::string refusal_of(const std::string& text, const std::string& request) {
  return error_of([&] { updated(text, request); });
}

/// Returns each changed record as `old -> new`.
inline Lines changes_of(const Updated& result) {
  Lines changes;
  for (const stepgraph::UpdatedRecord& record : result.records)
    changes.push_back(record.before + " -> " + record.after);
  return changes;
}

}  // namespace test
