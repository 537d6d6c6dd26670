// Reads a model or a schema and writes nothing. Prints how many instances or entities, and the seconds taken.

#include <chrono>
#include <iostream>

#include "stepgraph/stepgraph.hpp"

int main(int argc, char** argv) try {
  if (argc != 2) return 2;
  const std::filesystem::path path = argv[1];
  const stepgraph::Options options;
  stepgraph::Diagnostics diagnostics;
  const auto start = std::chrono::steady_clock::now();
  const std::size_t count = path.extension() == ".exp"
                                ? options.library.open(path).entity_names().size()
                                : stepgraph::Model::read(stepgraph::Input::file(path), options, diagnostics).size();
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  std::cout << count << ' ' << taken.count() << '\n';
  return diagnostics.has_errors() ? 1 : 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
