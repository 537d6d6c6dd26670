#pragma once

#include "base/log.hpp"

namespace stepgraph::dataset {

/// A reason to think that a query, a rule or an ontology does not say what was meant.
struct Doubt {
  enum class Kind : std::uint8_t {
    unknown_name,   // No schema or ontology has the name.
    foreign_name,   // Another protocol has it, or it is IFC's and the inputs are STEP, or the other way round.
    value_node,     // A node stands where only a literal can match.
    other_mapping,  // The pattern is for another mapping's graph.
    not_derived,    // An inverse or derived attribute was not worked out.
    moved_name      // Another input's schema has the attribute under another name.
  };
  Kind kind = Kind::unknown_name;
  /// False if a schema that is not at hand may have the name.
  bool is_certain = true;
  base::Position at;
  std::string message;
};

}  // namespace stepgraph::dataset
