#pragma once

#include "io/target.hpp"
#include "mapping/vocabulary.hpp"

namespace stepgraph::converting {

/// As a document of its own, and commits it.
void write_tbox(const mapping::Vocabulary& vocabulary, Format format, io::Target& target);

}  // namespace stepgraph::converting
