#include "terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>

namespace stepgraph::cli {

bool ProgressBar::has_terminal() { return isatty(STDERR_FILENO) != 0; }

void ProgressBar::show(std::string_view activity, double fraction) {
  constexpr std::size_t width = 30;
  if (Clock::now() < next_drawing_) return;
  next_drawing_ = Clock::now() + std::chrono::milliseconds(100);
  is_shown_ = true;
  const std::string filled(static_cast<std::size_t>(std::clamp(fraction, 0.0, 1.0) * width), '#');
  std::cerr << fmt::format("\r[{:<{}}] {:3.0f}% {}\033[K", filled, width, 100 * fraction, activity);
}

void ProgressBar::clear() {
  if (is_shown_) std::cerr << erase_line;
  is_shown_ = false;
}

std::string printable(const std::string& text) {
  const std::string lead = to_string(Diagnostic{Severity::note});
  return to_string(Diagnostic{Severity::note, {}, text}).substr(lead.size());
}

void print(const Diagnostics& diagnostics, bool errors_only) {
  for (const Diagnostic& diagnostic : diagnostics.all()) {
    if (!errors_only || diagnostic.severity == Severity::error) std::cerr << to_string(diagnostic) + '\n';
  }
}

}  // namespace stepgraph::cli
