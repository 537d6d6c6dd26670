#pragma once

#include "api/target.hpp"
#include "mapping/vocabulary.hpp"

namespace stepgraph::api {

/// As a document of its own, and commits it.
void write_tbox(const mapping::Vocabulary& vocabulary, Format format, Target& target);

}  // namespace stepgraph::api
