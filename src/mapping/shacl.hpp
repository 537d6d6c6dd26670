#pragma once

#include "mapping/vocabulary.hpp"

namespace stepgraph::mapping {

/// A schema's structural constraints as SHACL Core shapes, in Turtle. They list subtypes themselves, so an ABox needs
/// neither its TBox nor inference.
std::string make_shapes(const Vocabulary& vocabulary);

}  // namespace stepgraph::mapping
