#pragma once

#include "bot/things.hpp"

namespace stepgraph::bot {

/// Says in one note what the view has no terms for, with the counts of such objects and relationships in this file.
void note_omissions(File& file, const Things& things, Diagnostics& diagnostics);

}  // namespace stepgraph::bot
