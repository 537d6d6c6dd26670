// Prints how many of each part an assembly has: bill_of_materials FILE

#include <iostream>
#include <map>
#include <stepgraph/stepgraph.hpp>

int main(int argc, char** argv) try {
  if (argc != 2) return 2;
  stepgraph::Diagnostics diagnostics;
  const auto document = stepgraph::toolbox::Document::open(stepgraph::Input::file(argv[1]), {}, diagnostics);
  std::map<std::string, int> quantities;
  for (const auto& component : document.assembly().components()) {
    if (component.children().empty()) ++quantities[component.name()];
  }
  for (const auto& [name, quantity] : quantities) std::cout << quantity << " x " << name << '\n';
  for (const auto& diagnostic : diagnostics.all()) std::cerr << to_string(diagnostic) << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
