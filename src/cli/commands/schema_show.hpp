#pragma once

#include "command.hpp"

namespace stepgraph::cli {

std::unique_ptr<Command> schema_show_command();

}  // namespace stepgraph::cli
