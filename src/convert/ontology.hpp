#pragma once

#include "io/target.hpp"
#include "mapping/vocabulary.hpp"

namespace stepgraph::converting {

/// Writes a schema's ontology as a document of its own.
void write_tbox(const mapping::Vocabulary& vocabulary, Format format, base::Output& output);

}  // namespace stepgraph::converting
