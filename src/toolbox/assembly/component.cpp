#include <algorithm>

#include "toolbox/forms/forms.hpp"
#include "toolbox/shape/shape.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

const TreeLink& link_of(const Component& component) { return *Tree::node(component).link; }

std::vector<Component> components_of(const std::vector<Node*>& nodes) {
  std::vector<Component> components;
  std::ranges::transform(nodes, std::back_inserter(components), Tree::component);
  return components;
}

bool is_blank(const std::string& text) { return base::trim(text).empty(); }

}  // namespace

std::string Component::name() const {
  const Ref definition = link_of(*this).definition;
  const std::string text = (is_ifc(definition) ? definition : product_of(definition)).text("name");
  return is_blank(text) ? product_id() : text;
}

std::string Component::product_id() const {
  const Ref definition = link_of(*this).definition;
  return is_ifc(definition) ? definition.text("globalid") : product_of(definition).text("id");
}

std::string Component::occurrence_name() const {
  const TreeLink& link = link_of(*this);
  if (is_ifc(link.definition)) return link.definition.text("tag");
  return link.usage.text(is_blank(link.usage.text("name")) ? "id" : "name");
}

std::string Component::kind() const {
  const Ref definition = link_of(*this).definition;
  if (!is_ifc(definition)) return node_->children.empty() ? "part" : "assembly";
  const express::Entity* entity = definition.instance()->layout->entities.back();
  return entity != nullptr ? std::string(entity->spelling) : definition.instance()->layout->name();
}

std::string Component::path() const {
  const std::optional<Component> above = parent();
  std::string own = name();
  if (!above) return own;
  std::vector<Component> namesakes = above->children();
  std::erase_if(namesakes, [&](const Component& one) { return one.name() != own; });
  const auto place = std::ranges::find(namesakes, *this) - namesakes.begin() + 1;
  return above->path() + "/" + own + (namesakes.size() > 1 ? fmt::format("[{}]", place) : "");
}

std::optional<Component> Component::parent() const {
  Node* above = Tree::node(*this).parent;
  return above != nullptr ? std::optional(Component(above)) : std::nullopt;
}

std::vector<Component> Component::children() const { return components_of(Tree::node(*this).children); }
Placement Component::local() const { return link_of(*this).local; }

Placement Component::global() const {
  Placement placement = local();
  for (const Node* above = node_->parent; above != nullptr; above = above->parent)
    placement = above->link->local * placement;
  return placement;
}

std::string Component::material() const {
  const std::string found = material_of(link_of(*this).content);
  return found.empty() ? material_of(link_of(*this).definition) : found;
}

std::optional<Colour> Component::colour() const { return colour_of_shape(link_of(*this).content); }

std::vector<Property> Component::properties() const {
  const TreeLink& link = link_of(*this);
  std::vector<Property> all = properties_of(link.content);
  for (const Ref& other : {link.definition, link.usage}) {
    if (other != link.content) std::ranges::move(properties_of(other), std::back_inserter(all));
  }
  std::ranges::move(extension_properties_of(link.content), std::back_inserter(all));
  return all;
}

std::string Component::file() const { return link_of(*this).content.file().name; }
std::uint64_t Component::instance() const { return link_of(*this).content.id(); }

std::vector<Component> Assembly::roots() const { return components_of(tree_->roots()); }

std::vector<Component> Assembly::components() const {
  std::vector<Node*> all;
  for (std::vector<Node*> pending(tree_->roots().rbegin(), tree_->roots().rend()); !pending.empty();) {
    const Node* next = all.emplace_back(pending.back());
    pending.pop_back();
    pending.insert(pending.end(), next->children.rbegin(), next->children.rend());
  }
  return components_of(all);
}

Component Assembly::find(std::string_view name) const {
  std::vector<Component> found;
  for (const Component& one : components()) {
    const std::string own = one.name();
    if (name.find(own) != std::string_view::npos && name.find('/') != std::string_view::npos && one.path() == name)
      return one;
    if (own == name || one.occurrence_name() == name || one.product_id() == name) found.push_back(one);
  }
  if (found.size() == 1) return found.front();
  if (found.empty()) throw Error({tree_->own().name}, fmt::format("no component is named '{}'", name));
  throw Error({tree_->own().name}, fmt::format("{} components are named '{}'; give a path, such as '{}'", found.size(),
                                               name, found.front().path()));
}

}  // namespace stepgraph::toolbox
