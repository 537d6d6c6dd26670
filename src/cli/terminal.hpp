#pragma once

// What the program shows on standard error.

#include <chrono>
#include <string_view>

#include "stepgraph/diagnostic.hpp"

namespace stepgraph::cli {

/// This takes a terminal's cursor to the start of its line, and clears the line.
constexpr std::string_view erase_line = "\r\033[K";

/// A bar that appears once work has gone on for long enough to want one.
class ProgressBar {
 public:
  static bool has_terminal();

  void show(std::string_view activity, double fraction);
  void clear();

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point next_drawing_ = Clock::now() + std::chrono::milliseconds(500);
  bool is_shown_ = false;
};

/// Returns the text with its control characters spelled out, as in a message.
std::string printable(const std::string& text);

void print(const Diagnostics& diagnostics, bool errors_only);

}  // namespace stepgraph::cli
