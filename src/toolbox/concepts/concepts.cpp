#include "toolbox/concepts/concepts.hpp"

#include <cmath>
#include <set>

#include "toolbox/concepts/concept.hpp"

namespace stepgraph::toolbox::detail {
namespace {

class ConceptWriter {
 public:
  ConceptWriter(Tree& tree, rdf::TripleSink& sink) : tree_(tree), sink_(sink) {}

  void write(const Component& component, const std::string& parent) {
    const TreeLink& link = *Tree::node(component).link;
    base_ = link.content.file().base;
    const std::uint64_t step = link.usage && !is_ifc(link.usage) ? link.usage.id() : link.definition.id();
    const Concept self(sink_, fmt::format("{}-{}", parent.empty() ? tree_.own().base + "component" : parent, step),
                       "Component");
    self.say("name", component.name())
        .say("product_id", component.product_id())
        .say("occurrence_name", component.occurrence_name())
        .say("kind", component.kind())
        .say("material", component.material())
        .say("file", component.file())
        .link("instance", individual(link.content.id()))
        .place("local", component.local())
        .place("global", component.global());
    iris_[&Tree::node(component)] = self.iri;
    for (const Class& assigned : tree_.classification().classes(component)) add_class(self, assigned);
    if (link.usage) self.link("usage", fmt::format("{}i{}", link.usage.file().base, link.usage.id()));
    if (!parent.empty()) {
      self.link("parent", parent);
      Concept(sink_, parent, "").link("child", self.iri);
    }
    self.say("function", component.functions()).say("requirement", component.requirements());
    std::size_t number = 0;
    for (const Connection& one : component.connections())
      self.part("connection", "Connection", std::to_string(++number)).say("type", one.type).say("to", one.to);
    for (const Property& property : component.properties()) {
      const Concept one = self.part("property", "Property", std::to_string(++number));
      one.say("name", property.name).say("unit", property.unit).flag("is_validation", property.is_validation);
      std::visit(
          [&](const auto& value) {
            one.say(std::is_same_v<decltype(value), const Vector&> ? "point" : "value", value);
          },
          property.value);
    }
    const auto [shared, is_new] = shared_.try_emplace(link.content);
    if (is_new) shared->second = write_product(component);
    self.paint(shared->second.colour);
    for (const auto& [property, object] : shared->second.links) self.link(property, object);
    for (const Component& child : component.children()) write(child, self.iri);
  }

  void write(const Mechanism& mechanism, std::size_t number) {
    const auto iri_of = [&](const Component& one) { return iris_.at(&Tree::node(one)); };
    describe_mechanism(Concept(sink_, fmt::format("{}mechanism-{}", tree_.own().base, number), "Mechanism"), mechanism,
                       iri_of);
  }

 private:
  /// What all occurrences of a product have.
  struct Shared {
    std::optional<Colour> colour;
    std::vector<std::pair<std::string_view, std::string>> links;
  };

  std::string individual(std::uint64_t id) const { return fmt::format("{}i{}", base_, id); }
  std::string name_of(std::string_view type, std::uint64_t id) const {
    return fmt::format("{}{}-{}", base_, base::lower(type), id);
  }
  Concept thing(std::string_view type, std::uint64_t id) const {
    Concept made(sink_, name_of(type, id), type);
    made.link("instance", individual(id));
    return made;
  }

  std::string write(const Geometry& geometry) {
    if (!written_.insert(name_of("Geometry", geometry.instance)).second) return name_of("Geometry", geometry.instance);
    const Concept self = thing("Geometry", geometry.instance);
    self.say("kind", geometry.kind).say("name", geometry.name).place("placement", geometry.placement);
    for (const auto& [name, value] : geometry.parameters) self.say(name, value);
    return self.iri;
  }

  std::string write(const Body& body) {
    const Concept self = thing("Body", body.instance);
    self.say("name", body.name).say("kind", body.kind).paint(body.colour);
    for (const Face& face : body.faces) {
      const Concept one = thing("Face", face.instance);
      self.link("face",
                one.link("surface", write(face.surface)).flag("is_reversed", face.is_reversed).paint(face.colour).iri);
      for (const Edge& edge : face.edges) {
        if (edge.instance == 0) continue;
        one.link("edge", name_of("Edge", edge.instance));
        if (written_.insert(name_of("Edge", edge.instance)).second)
          thing("Edge", edge.instance).link("curve", write(edge.curve)).say("start", edge.start).say("end", edge.end);
      }
    }
    return self.iri;
  }

  std::string write(const Feature& feature) {
    if (!written_.insert(name_of("Feature", feature.instance)).second) return name_of("Feature", feature.instance);
    const Concept self = thing("Feature", feature.instance);
    self.say("name", feature.name);
    for (const Class& assigned : tree_.classification().classes(*product_, feature)) add_class(self, assigned);
    for (const std::uint64_t face : feature.faces) self.link("face", name_of("Face", face));
    for (const std::uint64_t item : feature.other_items) self.link("other_item", individual(item));
    return self.iri;
  }

  std::string write(const Dimension& dimension) {
    const Concept self = thing("Dimension", dimension.instance);
    self.say("type", dimension.type)
        .say("name", dimension.name)
        .say("value", dimension.value)
        .say("lower_deviation", dimension.lower_deviation)
        .say("upper_deviation", dimension.upper_deviation)
        .say("lower_limit", dimension.lower_limit)
        .say("upper_limit", dimension.upper_limit)
        .say("fit", dimension.fit)
        .say("modifier", dimension.modifiers)
        .say("text", to_string(dimension));
    for (const ClassProperty& one : tree_.classification().properties(*product_, dimension))
      add_class_property(self, one);
    for (const Feature& feature : dimension.features) self.link("feature", write(feature));
    return self.iri;
  }

  std::string write(const Tolerance& tolerance) {
    const Concept self = thing("Tolerance", tolerance.instance);
    self.say("type", tolerance.type)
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
    for (std::size_t i = 0; i < tolerance.datums.size(); ++i) {
      self.part("datum", "DatumReference", std::to_string(i + 1))
          .count("precedence", i + 1)
          .say("label", tolerance.datums[i].label)
          .say("modifier", tolerance.datums[i].modifiers);
    }
    return self.iri;
  }

  std::string write(const Datum& datum) {
    const Concept self = thing("Datum", datum.instance);
    self.say("label", datum.label);
    if (datum.feature) self.link("feature", write(*datum.feature));
    for (const DatumTarget& target : datum.targets) {
      self.link("target", thing("DatumTarget", target.instance)
                              .say("label", target.label)
                              .say("kind", target.kind)
                              .place("placement", target.placement)
                              .say("length", target.length)
                              .say("width", target.width)
                              .link("feature", write(target.feature))
                              .iri);
    }
    return self.iri;
  }

  Shared write_product(const Component& component) {
    Shared shared{component.colour()};
    product_ = component;
    const auto add = [&](std::string_view property, const auto& things) {
      for (const auto& one : things) shared.links.emplace_back(property, write(one));
    };
    add("body", tree_.shapes().bodies(component));
    add("supplemental", tree_.shapes().supplemental(component));
    add("feature", tree_.gdt().features(component));
    add("dimension", tree_.gdt().dimensions(component));
    add("tolerance", tree_.gdt().tolerances(component));
    add("datum", tree_.gdt().datums(component));
    for (const PointCloud& cloud : tree_.point_clouds().clouds(component)) {
      describe_cloud(thing("PointCloud", cloud.instance), cloud);
      shared.links.emplace_back("cloud", name_of("PointCloud", cloud.instance));
    }
    return shared;
  }

  Tree& tree_;
  rdf::TripleSink& sink_;
  /// Of the file whose things are being written.
  std::string base_;
  std::optional<Component> product_;
  std::map<const Node*, std::string> iris_;
  std::map<Ref, Shared> shared_;
  std::set<std::string> written_;
};

}  // namespace

void write_concepts(Tree& tree, rdf::TripleSink& sink) {
  sink.declare_prefix("tb", toolbox_namespace);
  ConceptWriter writer(tree, sink);
  for (const Component& root : tree.assembly().roots()) writer.write(root, "");
  std::size_t number = 0;
  for (const Mechanism& one : tree.kinematics().mechanisms()) writer.write(one, ++number);
}

}  // namespace stepgraph::toolbox::detail
