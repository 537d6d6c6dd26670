// Writes features, dimensions, tolerances and datums as concepts.

#include "toolbox/concepts/module_concepts.hpp"

namespace stepgraph::toolbox::detail {
namespace {

/// Each function returns the IRI of what it wrote.
class GdtConcepts {
 public:
  GdtConcepts(Tree& tree, const Component& component, FileConcepts& file)
      : classification_(tree.classification()), component_(component), file_(file) {}

  std::string write(const Feature& feature) {
    std::string iri = file_.iri_of("Feature", feature.instance);
    if (!file_.is_first_mention(iri)) return iri;
    const Concept subject = file_.start("Feature", feature.instance);
    subject.say("name", feature.name);
    for (const Class& assigned : classification_.classes(component_, feature)) write_class(subject, assigned);
    for (const std::uint64_t face : feature.faces) subject.link("face", file_.iri_of("Face", face));
    for (const std::uint64_t item : feature.other_items) subject.link("other_item", file_.instance_iri(item));
    return iri;
  }

  std::string write(const Dimension& dimension) {
    const Concept subject = file_.start("Dimension", dimension.instance);
    subject.say("type", dimension.type)
        .say("name", dimension.name)
        .say("value", dimension.value)
        .say("lower_deviation", dimension.lower_deviation)
        .say("upper_deviation", dimension.upper_deviation)
        .say("lower_limit", dimension.lower_limit)
        .say("upper_limit", dimension.upper_limit)
        .say("fit", dimension.fit)
        .say("modifier", dimension.modifiers)
        .say("text", to_string(dimension));
    for (const ClassProperty& property : classification_.properties(component_, dimension))
      write_class_property(subject, property);
    for (const Feature& feature : dimension.features) subject.link("feature", write(feature));
    return subject.iri;
  }

  std::string write(const Tolerance& tolerance) {
    const Concept subject = file_.start("Tolerance", tolerance.instance);
    subject.say("type", tolerance.type)
        .say("name", tolerance.name)
        .say("value", tolerance.value)
        .say("modifier", tolerance.modifiers)
        .say("zone", tolerance.zone)
        .say("projected_length", tolerance.projected_length)
        .say("displacement", tolerance.displacement)
        .say("maximum_value", tolerance.maximum_value)
        .say("unit_length", tolerance.unit_length)
        .say("unit_width", tolerance.unit_width)
        .link("feature", write(tolerance.feature))
        .say("text", to_string(tolerance));
    std::size_t precedence = 0;
    for (const DatumReference& reference : tolerance.datums) {
      ++precedence;
      subject.part("datum", "DatumReference", std::to_string(precedence))
          .count("precedence", precedence)
          .say("label", reference.label)
          .say("modifier", reference.modifiers);
    }
    return subject.iri;
  }

  std::string write(const DatumTarget& target) {
    const Concept subject = file_.start("DatumTarget", target.instance);
    subject.say("label", target.label)
        .say("kind", target.kind)
        .place("placement", target.placement)
        .say("length", target.length)
        .say("width", target.width)
        .link("feature", write(target.feature));
    return subject.iri;
  }

  std::string write(const Datum& datum) {
    const Concept subject = file_.start("Datum", datum.instance);
    subject.say("label", datum.label);
    if (datum.feature) subject.link("feature", write(*datum.feature));
    for (const DatumTarget& target : datum.targets) subject.link("target", write(target));
    return subject.iri;
  }

 private:
  Classification classification_;
  const Component& component_;
  FileConcepts& file_;
};

}  // namespace

void write_gdt(Tree& tree, const Component& component, FileConcepts& file, ProductLinks& links) {
  const Gdt gdt = tree.gdt();
  GdtConcepts concepts(tree, component, file);
  for (const Feature& feature : gdt.features(component)) links.push_back({"feature", concepts.write(feature)});
  for (const Dimension& dimension : gdt.dimensions(component))
    links.push_back({"dimension", concepts.write(dimension)});
  for (const Tolerance& tolerance : gdt.tolerances(component))
    links.push_back({"tolerance", concepts.write(tolerance)});
  for (const Datum& datum : gdt.datums(component)) links.push_back({"datum", concepts.write(datum)});
}

}  // namespace stepgraph::toolbox::detail
