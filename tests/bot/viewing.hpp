#pragma once

#include "support/queries.hpp"

namespace test {

inline stepgraph::Input house() { return stepgraph::Input::file(source("tests/bot/house.ifc")); }

inline stepgraph::Dataset viewed(const stepgraph::Input& input, const std::string& base = "") {
  stepgraph::DatasetOptions options{with_dictionary()};
  options.view = stepgraph::View::bot;
  options.base = base;
  stepgraph::Diagnostics diagnostics;
  return stepgraph::Dataset::load({input}, options, diagnostics);
}

inline Converted view_as_triples(const stepgraph::Input& input, const std::string& base = "urn:x#") {
  stepgraph::ConvertOptions options = with_dictionary();
  options.view = stepgraph::View::bot;
  options.base = base;
  return convert(input, stepgraph::Format::ntriples, options);
}

}  // namespace test
