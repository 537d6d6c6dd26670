#pragma once

#include <memory>
#include <string>
#include <vector>

#include "base/function_ref.hpp"
#include "sparql/context.hpp"

namespace stepgraph::sparql {

/// The value of each of the query's variables.
using Row = TermId*;
/// Takes the row as it now is. False means that no more solutions are wanted.
using Next = base::FunctionRef<bool()>;

/// A step of a plan, as `--explain` shows it.
class Step {
 public:
  virtual ~Step() = default;

  std::string label;
  /// Of the rows that leave it. Negative if there is none.
  double estimate = -1;
  std::vector<const Step*> inner;
};

/// Extends a row with each solution of a pattern that agrees with it, and leaves the row as it found it.
class Operator : public Step {
 public:
  /// False if `next` was.
  virtual bool run(Row row, Next next) = 0;
};
using OperatorPtr = std::unique_ptr<Operator>;

/// Gives the solutions of a pattern that nothing outside it can affect, as the values of its own columns.
class Producer : public Step {
 public:
  using Consume = base::FunctionRef<bool(const TermId*)>;
  virtual void produce(Consume consume) = 0;
};
using ProducerPtr = std::unique_ptr<Producer>;

/// A variable or a constant in a pattern.
struct Place {
  Variable variable = no_variable;
  TermId constant = unbound;

  TermId in(const TermId* row) const { return variable == no_variable ? constant : row[variable]; }

  /// Runs `next` with this place holding `value`, unless it holds another.
  template <class Continuation>
  bool with(Row row, TermId value, const Continuation& next) const {
    if (const TermId held = in(row); held != unbound) return held != value || next();
    row[variable] = value;
    const bool goes_on = next();
    row[variable] = unbound;
    return goes_on;
  }
};

}  // namespace stepgraph::sparql
