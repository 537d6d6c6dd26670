// Component, and the functions of Assembly that only read. How a component looks and what it is made of are in shape/,
// and its properties, which draw on several modules, are in concepts/.

#include "base/cancellation.hpp"
#include "toolbox/assembly/tree.hpp"
#include "toolbox/assembly/usages.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

const TreeLink& link_of(const Component& component) { return *Tree::node(component).link; }
const ProductReader& reader_of(const Ref& definition) { return product_reader_for(definition.file()); }

std::vector<Component> components_of(const std::vector<Node*>& nodes) {
  std::vector<Component> components;
  components.reserve(nodes.size());
  for (Node* node : nodes) components.push_back(Tree::component(node));
  return components;
}

bool answers_to(const TreeLink& link, std::string_view name) {
  return product_name_of(link.definition) == name || reader_of(link.definition).occurrence_name(link) == name ||
         product_id_of(link.definition) == name;
}

// Where the product has a file of its own, that may say what the assembly's file does not.
std::string text_about(const TreeLink& link, std::string (ProductReader::*read)(const Ref&) const) {
  for (const Ref& definition : {link.definition, link.content}) {
    const std::string text = (reader_of(definition).*read)(definition);
    if (!base::trim(text).empty()) return std::string(base::trim(text));
  }
  return {};
}

}  // namespace

std::string Component::name() const {
  return base::guarded([&] { return product_name_of(link_of(*this).definition); });
}

std::string Component::product_id() const {
  return base::guarded([&] { return product_id_of(link_of(*this).definition); });
}

std::string Component::description() const {
  return base::guarded([&] { return text_about(link_of(*this), &ProductReader::description); });
}

std::string Component::revision() const {
  return base::guarded([&] { return text_about(link_of(*this), &ProductReader::revision); });
}

std::string Component::occurrence_name() const {
  const TreeLink& link = link_of(*this);
  return base::guarded([&] { return reader_of(link.definition).occurrence_name(link); });
}

std::string Component::kind() const {
  const Ref definition = link_of(*this).definition;
  return base::guarded([&] { return reader_of(definition).kind(definition, !node_->children.empty()); });
}

std::string Component::path() const {
  return base::guarded([&] { return node_->tree->paths().path_of(Tree::node(*this)); });
}

std::optional<Component> Component::parent() const {
  Node* above = Tree::node(*this).parent;
  if (above == nullptr) return std::nullopt;
  return Tree::component(above);
}

std::vector<Component> Component::children() const {
  return base::guarded([&] { return components_of(Tree::node(*this).children); });
}

Placement Component::local() const { return link_of(*this).local; }

Placement Component::global() const {
  Placement placement = local();
  for (const Node* above = node_->parent; above != nullptr; above = above->parent)
    placement = above->link->local * placement;
  return placement;
}

bool Component::is_placed() const { return link_of(*this).is_placed; }

std::optional<double> Component::quantity() const {
  return base::guarded([&] { return quantity_of(link_of(*this).usage).pieces; });
}

std::optional<double> Component::total_quantity() const {
  return base::guarded([&]() -> std::optional<double> {
    double total = 1;
    for (const Node* level = &Tree::node(*this); level != nullptr; level = level->parent) {
      const std::optional<double> pieces = quantity_of(level->link->usage).pieces;
      if (!pieces) return std::nullopt;
      total *= *pieces;
    }
    return total;
  });
}

std::optional<Amount> Component::amount() const {
  return base::guarded([&] { return quantity_of(link_of(*this).usage).amount; });
}

std::string Component::file() const {
  return base::guarded([&] { return link_of(*this).content.file().name; });
}

std::uint64_t Component::instance() const { return link_of(*this).content.id(); }

std::vector<Component> Assembly::roots() const {
  return base::guarded([&] { return components_of(tree_->roots()); });
}

std::vector<Component> Assembly::components() const {
  return base::guarded([&] { return components_of(with_descendants(tree_->roots())); });
}

Component Assembly::find(std::string_view name) const {
  return base::guarded([&] {
    if (name.find('/') != std::string_view::npos) {
      if (Node* node = tree_->paths().find(tree_->roots(), name)) return Tree::component(node);
    }
    std::vector<Node*> found;
    for (Node* node : with_descendants(tree_->roots())) {
      base::stop_if_cancelled();
      if (answers_to(*node->link, name)) found.push_back(node);
    }
    const Location file{tree_->own().name};
    if (found.empty()) throw Error(Error::Kind::argument, file, fmt::format("no component is named '{}'", name));
    if (found.size() > 1) {
      throw Error(Error::Kind::argument, file,
                  fmt::format("{} components are named '{}'; give a path, such as '{}'", found.size(), name,
                              tree_->paths().path_of(*found.front())));
    }
    return Tree::component(found.front());
  });
}

}  // namespace stepgraph::toolbox
