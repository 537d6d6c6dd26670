// Prints the part numbers and names in a STEP file.

#include <iostream>
#include <stepgraph/stepgraph.hpp>

int main(int argc, char** argv) try {
  if (argc != 2) throw stepgraph::Error("usage: list_products FILE");
  stepgraph::Diagnostics diagnostics;
  const auto model = stepgraph::Model::read(stepgraph::Input::file(argv[1]), {}, diagnostics);
  for (const auto& diagnostic : diagnostics.all()) std::cerr << to_string(diagnostic) << '\n';

  for (const auto& product : model.instances("product")) {
    std::cout << product.attribute("id").value().text() << '\t' << product.attribute("name").value().text() << '\n';
  }
  return diagnostics.has_errors() ? 1 : 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
