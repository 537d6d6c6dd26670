// Builds the assembly of the OntoSTEP paper's clock, and asks what its 16-teeth gear is for:
// make_clock DESIGN.ttl RULES.swrl OUTPUT

#include <iostream>
#include <stepgraph/stepgraph.hpp>

int main(int argc, char** argv) try {
  using namespace stepgraph::toolbox;
  if (argc != 4) return 2;
  const std::vector<std::pair<std::string, std::vector<std::string>>> groups{
      {"Speed-reduction", {"16-teeth gear", "64-teeth gear", "Shaft"}},
      {"Escapement", {"Anchor", "Escape wheel"}},
      {"Weight", {"Cord", "Mass"}},
      {"Pendulum", {"Rod", "Bob"}},
      {"Face", {"Dial", "Hands"}},
      {"Frame", {"Front plate", "Back plate"}}};

  Document document = Document::create();
  Assembly assembly = document.assembly();
  int number = 0;
  const Component clock = assembly.add("Clock", "CL-0");
  for (const auto& [name, parts] : groups) {
    ++number;
    const Component group =
        assembly.add(name, "CL-" + std::to_string(number), clock, Placement::at({0, 0, 20.0 * number}));
    for (const std::string& part : parts) assembly.add(part, "CL-" + std::to_string(++number), group);
  }
  stepgraph::Diagnostics diagnostics;
  document.save(stepgraph::Destination::file(argv[3]), diagnostics);

  document.attach({stepgraph::Input::file(argv[1])}, {argv[2]}, diagnostics);
  const Component gear = assembly.find("16-teeth gear");
  for (const std::string& function : gear.functions()) std::cout << function << '\n';
  for (const Connection& connection : gear.connections()) std::cout << connection.type << ": " << connection.to << '\n';
  for (const auto& diagnostic : diagnostics.all()) std::cerr << to_string(diagnostic) << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
