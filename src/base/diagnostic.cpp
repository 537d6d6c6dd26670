#include "stepgraph/diagnostic.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"

namespace stepgraph {
namespace {

std::string_view name_of(Severity severity) {
  switch (severity) {
    case Severity::note: return "note";
    case Severity::warning: return "warning";
    case Severity::error: break;
  }
  return "error";
}

}  // namespace

std::string to_string(const Diagnostic& diagnostic) {
  const Location& at = diagnostic.location;
  std::string text = at.file.empty() ? "stepgraph" : at.file;
  if (at.line != 0) text += fmt::format(":{}:{}", at.line, std::max<std::uint64_t>(at.column, 1));
  text += fmt::format(": {}: {}", name_of(diagnostic.severity), diagnostic.message);
  if (diagnostic.repeats != 0) text += fmt::format(" (and {} more like it)", diagnostic.repeats);
  return base::printable(text);
}

bool Diagnostics::has_errors() const {
  return std::ranges::any_of(all_, [](const Diagnostic& d) { return d.severity == Severity::error; });
}

Error::Error(Kind kind, Location location, std::string message)
    : std::runtime_error(to_string({Severity::error, location, message})),
      diagnostic_{Severity::error, std::move(location), std::move(message)},
      kind_(kind) {}

}  // namespace stepgraph
