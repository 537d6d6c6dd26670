#pragma once

#include "validate/runtime.hpp"

namespace stepgraph::validate {

/// A function of ISO 10303-11, clause 15, or a procedure of clause 16, which returns its first argument as changed.
struct BuiltIn {
  std::size_t arity;
  Datum (*call)(Runtime&, Datum* arguments);
  /// Otherwise an indeterminate argument gives an indeterminate result.
  bool takes_indeterminate = false;
  /// Then any other first argument does too, as rules ask this of selects that are aggregates only at times.
  bool measures_aggregate = false;
};

const BuiltIn& built_in(std::string_view name);

}  // namespace stepgraph::validate
