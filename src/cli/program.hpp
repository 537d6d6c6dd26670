#pragma once

#include "command.hpp"

namespace stepgraph::cli {

/// Returns the program itself, which has all commands as its subcommands.
std::unique_ptr<Command> make_program();

}  // namespace stepgraph::cli
