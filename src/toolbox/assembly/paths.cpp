#include "toolbox/assembly/paths.hpp"

#include <algorithm>

#include "base/numbers.hpp"

namespace stepgraph::toolbox::detail {
namespace {

auto place_among(const std::vector<Node*>& siblings, const Node& node) {
  return std::ranges::lower_bound(siblings, node.serial, {}, &Node::serial);
}

}  // namespace

void Paths::enter(Node& node, Children& siblings) {
  const auto entry = siblings.try_emplace(product_name_of(node.link->definition)).first;
  Namesakes& namesakes = entry->second;
  namesakes.insert(place_among(namesakes, node), &node);
  entries_[&node] = entry;
}

const Paths::Children& Paths::children_of(const Node& parent) {
  const auto [known, is_new] = children_.try_emplace(&parent);
  if (!is_new) return known->second;
  try {
    for (Node* child : parent.children) note_added(*child);
  } catch (...) {
    // A part of the siblings would give wrong numbers from now on.
    clear();
    throw;
  }
  return known->second;
}

void Paths::note_added(Node& node) {
  const auto siblings = children_.find(node.parent);
  if (siblings == children_.end()) return;
  enter(node, siblings->second);
  if (const Ref product = product_of(node.link->definition)) nodes_by_product_.emplace(product, &node);
}

void Paths::note_removed(const Node& node) {
  const auto known = entries_.find(&node);
  if (known == entries_.end()) return;
  Namesakes& namesakes = known->second->second;
  namesakes.erase(place_among(namesakes, node));
  if (namesakes.empty()) children_.at(node.parent).erase(known->second);
  entries_.erase(known);
}

void Paths::note_renamed(const Ref& product) {
  std::vector<Node*> renamed;
  const auto [first, last] = nodes_by_product_.equal_range(product);
  for (auto entry = first; entry != last; ++entry) {
    if (!entry->second->is_removed) renamed.push_back(entry->second);
  }
  // Taking them from the back and entering them from the front moves the fewest namesakes.
  for (auto node = renamed.rbegin(); node != renamed.rend(); ++node) note_removed(**node);
  for (Node* node : renamed) enter(*node, children_.at(node->parent));
}

void Paths::clear() {
  entries_.clear();
  children_.clear();
  nodes_by_product_.clear();
}

std::string Paths::path_of(const Node& node) {
  if (node.parent == nullptr) return product_name_of(node.link->definition);
  children_of(*node.parent);
  const auto& [name, namesakes] = *entries_.at(&node);
  std::string path = path_of(*node.parent) + "/" + name;
  if (namesakes.size() > 1) path += fmt::format("[{}]", place_among(namesakes, node) - namesakes.begin() + 1);
  return path;
}

// There can be two: the only child named `bolt[2]`, and the second of those named `bolt`.
std::vector<Node*> Paths::children_called(const Node& parent, std::string_view step) {
  const Children& children = children_of(parent);
  std::vector<Node*> found;
  const auto whole = children.find(step);
  if (whole != children.end() && whole->second.size() == 1) found.push_back(whole->second.front());

  const std::size_t bracket = step.rfind('[');
  if (bracket == std::string_view::npos || !step.ends_with(']')) return found;
  const std::string_view digits = step.substr(bracket + 1, step.size() - bracket - 2);
  const auto number = base::parse_integer(digits);
  const auto stem = children.find(step.substr(0, bracket));
  if (!number || std::to_string(*number) != digits || stem == children.end()) return found;
  const Namesakes& namesakes = stem->second;
  if (namesakes.size() > 1 && *number >= 1 && *number <= std::ssize(namesakes))
    found.push_back(namesakes[static_cast<std::size_t>(*number) - 1]);
  return found;
}

// `rest` is what follows the node's own path. As a name may hold a slash, a step can end at any of them.
Node* Paths::find_from(Node& node, std::string_view rest) {
  if (rest.empty()) return &node;
  if (!rest.starts_with('/')) return nullptr;
  rest.remove_prefix(1);
  std::vector<std::pair<Node*, std::string_view>> ways;
  for (std::size_t end = 0; end <= rest.size(); ++end) {
    if (end < rest.size() && rest[end] != '/') continue;
    for (Node* child : children_called(node, rest.substr(0, end))) ways.emplace_back(child, rest.substr(end));
  }
  std::ranges::sort(ways, {}, [](const auto& way) { return way.first->serial; });
  for (const auto& [child, remainder] : ways) {
    if (Node* found = find_from(*child, remainder)) return found;
  }
  return nullptr;
}

Node* Paths::find(const std::vector<Node*>& roots, std::string_view path) {
  for (Node* root : roots) {
    const std::string name = product_name_of(root->link->definition);
    if (!path.starts_with(name)) continue;
    if (Node* found = find_from(*root, path.substr(name.size()))) return found;
  }
  return nullptr;
}

}  // namespace stepgraph::toolbox::detail
