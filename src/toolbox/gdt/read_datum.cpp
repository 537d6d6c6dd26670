// Datums, their targets, and the references to them that tolerances have.

#include <algorithm>

#include "toolbox/gdt/gdt.hpp"

namespace stepgraph::toolbox::detail {
namespace {

// The base of a compartment is a datum, or for a common datum a list of elements that each have one.
DatumReference datum_reference_of(const Ref& compartment) {
  DatumReference reference{.modifiers = modifiers_of(compartment)};
  const Refs bases = compartment.all(compartment.slot("base") ? "base" : "referenced_datum");
  std::vector<std::string> labels;
  for (const Ref& element : bases) {
    const Ref datum = element.is("datum") ? element : element["base"];
    labels.push_back(datum.text("identification"));
    for (const std::string& modifier : modifiers_of(element)) {
      if (std::ranges::count(reference.modifiers, modifier) == 0) reference.modifiers.push_back(modifier);
    }
  }
  reference.label = base::join(labels, "-");
  return reference;
}

DatumTarget datum_target_of(const Ref& aspect) {
  DatumTarget target{.label = aspect.text("target_id"), .feature = feature_of(aspect), .instance = aspect.id()};
  if (aspect.is("placed_datum_target_feature")) target.kind = aspect.text("description");
  for (const Ref& representation : representations_of_aspect(aspect)) {
    for (const Ref& item : representation.all("items")) {
      const std::string role = item.text("name");
      if (item.is("placement")) target.placement = placement_of(item, scale_of(representation).length);
      if (role == "target length" || role == "target diameter") target.length = measure_of(item);
      if (role == "target width") target.width = measure_of(item);
    }
  }
  return target;
}

}  // namespace

std::vector<DatumReference> references_in(const Ref& system) {
  if (!system.is("datum_system")) return {datum_reference_of(system)};
  std::vector<DatumReference> references;
  for (const Ref& compartment : system.all("constituents")) references.push_back(datum_reference_of(compartment));
  return references;
}

Datum datum_of(const Ref& instance) {
  Datum datum{.label = instance.text("identification"), .instance = instance.id()};
  for (const Ref& relationship : instance.users("shape_aspect_relationship", "related_shape_aspect")) {
    const Ref basis = relationship["relating_shape_aspect"];
    if (basis.is("datum_target")) datum.targets.push_back(datum_target_of(basis));
    if (basis.is("datum_feature")) datum.feature = feature_of(basis);
  }
  // Some exporters put the faces on the datum itself.
  if (datum.feature && datum.feature->faces.empty()) datum.feature->faces = feature_of(instance).faces;
  return datum;
}

}  // namespace stepgraph::toolbox::detail
