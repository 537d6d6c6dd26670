#pragma once

// What a batch needs to know of `load`.

#include "command.hpp"

namespace stepgraph::cli {

std::unique_ptr<Command> load_command();

/// This keeps the counts out of a file's messages. `--quiet` would lose its warnings too.
constexpr const char* no_summary_flag = "--no-summary";

}  // namespace stepgraph::cli
