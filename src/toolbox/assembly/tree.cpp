// Makes the nodes of a tree from its files, and hands them out.

#include "toolbox/assembly/tree.hpp"

#include <algorithm>

#include "base/cancellation.hpp"
#include "base/limits.hpp"

namespace stepgraph::toolbox::detail {
namespace {

Error nested_too_deep(const Ref& content) {
  return {Error::Kind::limit, place_of(content),
          fmt::format("assemblies nest deeper than the limit of {}", base::limits::assembly_depth)};
}

// The path ends with a definition that it has passed before.
Error holds_itself(const Refs& path, const Ref& repeated) {
  std::vector<std::string> names;
  for (auto step = std::ranges::find(path, repeated); step != path.end(); ++step) {
    const std::string label = is_ifc(*step) ? step->text("name") : product_id_of(*step);
    names.push_back(fmt::format("#{} '{}'", step->id(), base::excerpt(label)));
  }
  return {place_of(repeated), "an assembly holds itself: " + base::join(names, " holds ")};
}

}  // namespace

std::vector<Node*> with_descendants(const std::vector<Node*>& nodes) {
  std::vector<Node*> all;
  std::vector<Node*> pending(nodes.rbegin(), nodes.rend());
  while (!pending.empty()) {
    Node* node = pending.back();
    pending.pop_back();
    all.push_back(node);
    pending.insert(pending.end(), node->children.rbegin(), node->children.rend());
  }
  return all;
}

// Files may name each other in a ring, so the hops are counted.
TreeLink Tree::resolved(TreeLink link) const {
  for (std::size_t hops = 0; hops < files.size() && contents_.contains(link.content); ++hops)
    link.content = contents_.at(link.content);
  return link;
}

std::list<TreeLink>& Tree::links_of(const Ref& content) {
  if (const auto known = links_.find(content); known != links_.end()) return known->second;
  std::list<TreeLink> links;
  for (const TreeLink& link : links_below(content)) links.push_back(resolved(link));
  own().journal.on_undo([this, content] { links_.erase(content); });
  return links_.emplace(content, std::move(links)).first->second;
}

// Each definition is counted once, so a tree that is too large is refused before it is made. A count of zero marks a
// definition that is still being counted.
std::uint64_t Tree::count(const Ref& content, std::map<Ref, std::uint64_t>& counts, Refs& path) {
  const auto [entry, is_new] = counts.try_emplace(content, 0);
  if (entry->second != 0) return entry->second;
  base::stop_if_cancelled();
  path.push_back(content);
  if (!is_new) throw holds_itself(path, content);
  if (path.size() > base::limits::assembly_depth) throw nested_too_deep(content);
  std::uint64_t total = 1;
  for (const TreeLink& link : links_of(content))
    total = std::min(total + count(link.content, counts, path), base::limits::components + 1);
  path.pop_back();
  entry->second = total;
  return total;
}

Node* Tree::expand(TreeLink& link, Node* parent, std::size_t depth) {
  base::stop_if_cancelled();
  if (depth > base::limits::assembly_depth) throw nested_too_deep(link.content);
  Node* added = &nodes_.emplace_back(Node{.tree = this, .link = &link, .parent = parent, .serial = nodes_.size()});
  for (TreeLink& below : links_of(link.content)) added->children.push_back(expand(below, added, depth + 1));
  return added;
}

const std::vector<Node*>& Tree::roots() {
  if (roots_) return *roots_;
  // An earlier call may have thrown halfway.
  nodes_.clear();
  root_links_.clear();

  std::map<Ref, std::uint64_t> counts;
  Refs path;
  std::uint64_t total = 0;
  for (const TreeLink& link : roots_of(own())) {
    const TreeLink& root = root_links_.emplace_back(resolved(link));
    total += count(root.content, counts, path);
  }
  // A cycle that nothing else uses has no root.
  for (const Ref& definition : own().all("product_definition")) count(definition, counts, path);
  if (total > base::limits::components) {
    throw Error(
        Error::Kind::limit, {own().name},
        fmt::format("the occurrences multiply to more components than the limit of {}", base::limits::components));
  }

  std::vector<Node*> made;
  for (TreeLink& link : root_links_) made.push_back(expand(link, nullptr, 1));
  return roots_.emplace(std::move(made));
}

// The handle points to the node, and owns a share of the whole tree.
Component Tree::component(Node* node) { return Component(std::shared_ptr<Node>(node->tree->shared_from_this(), node)); }

Node& Tree::node(const Component& component) {
  if (component.node_->is_removed) throw Error("this component has been removed");
  return *component.node_;
}

Node& Tree::own_node(const Component& component) {
  Node& found = node(component);
  if (found.tree != this) throw Error("this component belongs to another document");
  return found;
}

bool Tree::is_within(const Ref& inner, const Ref& outer) {
  std::set<Ref> seen{outer};
  Refs pending{outer};
  while (!pending.empty()) {
    const std::list<TreeLink>& links = links_of(pending.back());
    pending.pop_back();
    for (const TreeLink& link : links) {
      if (seen.insert(link.content).second) pending.push_back(link.content);
    }
  }
  return seen.contains(inner);
}

void Tree::erase_used(std::set<Ref>& definitions) const {
  for (const Node& occurrence : nodes_) {
    if (!occurrence.is_removed) definitions.erase(occurrence.link->definition);
  }
}

}  // namespace stepgraph::toolbox::detail
