#pragma once

#include "ids/specification.hpp"

namespace stepgraph::ids {

/// A reason why a specification cannot work as it is meant. It would otherwise seem to be met, or blame the model.
struct Flaw {
  std::uint32_t line = 0;
  std::string message;
  /// A name that the file's release lacks is only doubtful if the specification is for other releases too.
  bool is_certain = true;
};

std::vector<Flaw> flaws_of(const Specification& specification, const express::Schema& schema);

}  // namespace stepgraph::ids
