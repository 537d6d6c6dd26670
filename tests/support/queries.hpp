#pragma once

#include <sstream>

#include "support/support.hpp"

namespace test {

inline stepgraph::Dataset dataset_of(const std::vector<stepgraph::Input>& inputs,
                                     stepgraph::Inference infer = stepgraph::Inference::types,
                                     const stepgraph::Options& options = with_dictionary()) {
  stepgraph::Diagnostics diagnostics;
  return stepgraph::Dataset::load(inputs, {options, infer}, diagnostics);
}

inline std::string answer(const stepgraph::Dataset& dataset, const std::string& query, stepgraph::ResultFormat format,
                          const stepgraph::QueryLimits& limits = {}) {
  std::ostringstream text;
  stepgraph::Diagnostics diagnostics;
  dataset.write(stepgraph::Query::text(query), stepgraph::Destination::stream(text), format, diagnostics, limits);
  return text.str();
}

/// Each solution's values with spaces between, and IRIs without their namespace.
inline Lines rows_of(const stepgraph::Dataset& dataset, const std::string& query) {
  Lines rows;
  stepgraph::Diagnostics diagnostics;
  const auto add = [&](const stepgraph::Solution& solution) {
    std::string& row = rows.emplace_back();
    for (const stepgraph::Term& term : solution.terms) {
      row.append(&term == solution.terms.data() ? "" : " ")
          .append(term.value.substr(term.kind == stepgraph::Term::Kind::iri ? term.value.rfind('#') + 1 : 0));
    }
    return true;
  };
  dataset.run(stepgraph::Query::text(query), add, diagnostics);
  return rows;
}

inline stepgraph::Dataset fixture(stepgraph::Inference infer = stepgraph::Inference::types) {
  return dataset_of({stepgraph::Input::file(source("examples/fixture.stp"))}, infer);
}

}  // namespace test
