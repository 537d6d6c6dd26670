#pragma once

// The man page and the shell's completion are made from the commands, so that they cannot fall behind them.

#include "command.hpp"

namespace stepgraph::cli {

std::string man_page(const Command& program);

/// The script is for bash, and for zsh through bashcompinit.
std::string completion_script(const Command& program);

}  // namespace stepgraph::cli
