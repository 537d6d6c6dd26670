#pragma once

#include "command.hpp"

namespace stepgraph::cli {

/// Fills the arguments of a command, and returns it or the subcommand that the words choose. It returns null if they
/// only ask for help or the like, which is then printed. Throws on wrong usage.
Command* parse(Command& command, const std::vector<std::string>& words);

/// Returns what `--help` prints.
std::string help_of(const Command& command);

}  // namespace stepgraph::cli
