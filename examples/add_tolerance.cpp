// Gives a component's first cylinder a diameter and a cylindricity: add_tolerance FILE COMPONENT OUTPUT

#include <iostream>
#include <stepgraph/stepgraph.hpp>

int main(int argc, char** argv) try {
  using namespace stepgraph::toolbox;
  if (argc != 4) return 2;
  stepgraph::Diagnostics diagnostics;
  const Document document = Document::open(stepgraph::Input::file(argv[1]), {}, diagnostics);
  const Component part = document.assembly().find(argv[2]);
  for (const Face& face : document.shapes().faces(part)) {
    if (face.surface.kind != "cylinder") continue;
    const Feature seat = document.gdt().add(part, Feature{.name = "seat", .faces = {face.instance}});
    document.gdt().add(part, Dimension{.name = "diameter",
                                       .value = 2 * face.surface.parameters.at("radius"),
                                       .lower_deviation = -0.1,
                                       .upper_deviation = 0.05,
                                       .features = {seat}});
    document.gdt().add(part, Tolerance{.type = "cylindricity", .value = 0.02, .feature = seat});
    break;
  }
  document.save(stepgraph::Destination::file(argv[3]), diagnostics);
  for (const auto& diagnostic : diagnostics.all()) std::cerr << to_string(diagnostic) << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
