// Walks the components of a document, and has each module write what it knows of them.

#include "toolbox/concepts/concepts.hpp"

#include "base/cancellation.hpp"
#include "model/iris.hpp"
#include "toolbox/concepts/building_concepts.hpp"
#include "toolbox/concepts/module_concepts.hpp"

namespace stepgraph::toolbox::detail {
namespace {

// The IRI has a number for each step from the root. In IFC one relationship holds many children, so there the step is
// the child itself.
std::string iri_below(const std::string& parent, const Node& node) {
  const TreeLink& link = *node.link;
  const Ref& step = link.usage && !is_ifc(link.usage) ? link.usage : link.definition;
  if (node.parent == nullptr) return fmt::format("{}component-{}", node.tree->own().base, step.id());
  return fmt::format("{}-{}", parent, step.id());
}

class ComponentWriter {
 public:
  ComponentWriter(Tree& tree, ConceptSink sink) : tree_(tree), sink_(sink) {}

  const ComponentIris& iris() const { return iris_; }

  /// Writes it with all below it. Its parent must have been written.
  void write(const Component& component) {
    base::stop_if_cancelled();
    const Node& node = Tree::node(component);
    const TreeLink& link = *node.link;
    const Concept subject(sink_, iri_below(node.parent != nullptr ? iris_.at(node.parent) : "", node), "Component");
    iris_[&node] = subject.iri;
    subject.link("instance", model::instance_iri(link.content.file().base, link.content.id()));
    if (const Ref product = subject.wants("product") ? product_of(link.definition) : Ref())
      subject.link("product", model::instance_iri(product.file().base, product.id()));
    write_component(subject, component);
    if (subject.wants("class")) {
      for (const Class& assigned : tree_.classification().classes(component)) write_class(subject, assigned);
    }
    if (link.usage) subject.link("usage", model::instance_iri(link.usage.file().base, link.usage.id()));
    if (node.parent != nullptr) {
      const std::string& parent = iris_.at(node.parent);
      subject.link("parent", parent);
      subject.other(parent, "").link("child", subject.iri);
    }
    if (!sink_.selection.stops_at_components) {
      for (const auto& [property, object] : links_of_product(component, subject)) subject.link(property, object);
    }
    for (const Component& child : component.children()) write(child);
  }

 private:
  // The product's things are written when its first occurrence is met.
  const ProductLinks& links_of_product(const Component& component, const Concept& subject) {
    const Ref content = Tree::node(component).link->content;
    const auto [entry, is_new] = products_.try_emplace(content);
    ProductLinks& links = entry->second;
    if (!is_new) return links;
    const std::string& base = content.file().base;
    FileConcepts& file = files_.try_emplace(base, sink_, base).first->second;
    if (subject.wants_any({"body", "supplemental"})) write_shapes(tree_, component, file, links);
    if (subject.wants_any({"feature", "dimension", "tolerance", "datum", "note", "hole_callout", "thread",
                           "surface_texture", "view"}))
      write_gdt(tree_, component, file, links);
    if (subject.wants("cloud")) write_clouds(tree_, component, file, links);
    return links;
  }

  Tree& tree_;
  ConceptSink sink_;
  ComponentIris iris_;
  std::map<Ref, ProductLinks> products_;
  /// These go by their base.
  std::map<std::string, FileConcepts> files_;
};

}  // namespace

std::string component_iri(const Node& node) {
  return iri_below(node.parent != nullptr ? component_iri(*node.parent) : "", node);
}

std::string FileConcepts::suffix_for_next_use(std::uint64_t body) {
  const std::size_t uses = ++uses_of_bodies_[body];
  return uses == 1 ? std::string() : fmt::format("-{}", uses);
}

std::string FileConcepts::instance_iri(std::uint64_t id) const { return model::instance_iri(base_, id); }

std::string FileConcepts::iri_of(std::string_view type, std::uint64_t id) const {
  return fmt::format("{}{}-{}", base_, base::lower(type), id);
}

Concept FileConcepts::start(std::string_view type, std::uint64_t id, const std::string& suffix) const {
  Concept subject(sink_, iri_of(type, id) + suffix, type);
  subject.link("instance", instance_iri(id));
  return subject;
}

void write_concepts(Tree& tree, rdf::TripleSink& triples, const Selection& selection) {
  triples.declare_prefix("tb", toolbox_namespace);
  const ConceptSink sink{triples, selection};
  if (selection.topic != Topic::model) return write_geometry_topic(tree, sink);
  ComponentWriter components(tree, sink);
  for (const Component& root : tree.assembly().roots()) components.write(root);
  if (is_ifc(tree.own())) BuildingConcepts(tree.own(), sink, components.iris()).write();
  const bool wants_mechanisms = selection.has_everything || selection.reached.contains("Mechanism");
  if (selection.stops_at_components || !wants_mechanisms) return;
  std::size_t number = 0;
  for (const Mechanism& mechanism : tree.kinematics().mechanisms()) {
    const Concept subject(sink, fmt::format("{}mechanism-{}", tree.own().base, ++number), "Mechanism");
    write_mechanism(subject, mechanism, components.iris());
  }
}

}  // namespace stepgraph::toolbox::detail
