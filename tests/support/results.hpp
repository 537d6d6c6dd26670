#pragma once

// Query results in every format, read by other people's parsers where there are any, and compared.

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "rdf/graph.hpp"
#include "support/support.hpp"

namespace test {

/// Terms are as in N-Triples, with numbers and booleans by value. A graph has the variables s, p and o.
using Binding = std::map<std::string, std::string>;

struct Results {
  std::optional<bool> boolean;
  std::vector<Binding> rows;
};

stepgraph::rdf::Graph graph_of(std::string_view text, const std::string& base);
/// By the ending that a file of the text would have.
Results results_of(const std::string& text, const std::string& ending, const std::string& base = "urn:x");

/// Up to the names of blank nodes.
bool are_equal(const Results& a, const Results& b, bool in_order);
std::string describe(const Results& results);

/// The objects of a subject's property, whose IRI ends in `#name`.
std::vector<stepgraph::rdf::Graph::Id> objects_of(const stepgraph::rdf::Graph& graph, stepgraph::rdf::Graph::Id subject,
                                                  const std::string& name);

}  // namespace test
