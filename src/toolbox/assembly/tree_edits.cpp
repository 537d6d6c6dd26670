// Changes the nodes of a tree. Each change first tells the journal how to undo it.

#include <algorithm>

#include "exchange/original.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::toolbox::detail {

std::list<TreeLink>& Tree::links_within(const Node* parent) {
  return parent == nullptr ? root_links_ : links_of(parent->link->content);
}

std::vector<Node*>& Tree::children_of(Node* parent) { return parent == nullptr ? roots_.value() : parent->children; }

Node* Tree::add_child(TreeLink& link, Node* parent) {
  std::vector<Node*>& siblings = children_of(parent);
  own().journal.on_undo([this, &siblings, sibling_count = siblings.size(), node_count = nodes_.size()] {
    siblings.resize(sibling_count);
    for (std::size_t i = node_count; i < nodes_.size(); ++i) nodes_[i].is_removed = true;
    paths_.clear();
  });
  Node* child = expand(link, parent, 1);
  siblings.push_back(child);
  paths_.note_added(*child);
  return child;
}

Node* Tree::attach(const TreeLink& link, Node* parent) {
  std::list<TreeLink>& links = links_within(parent);
  own().journal.on_undo([&links, link_count = links.size()] { links.resize(link_count); });
  TreeLink& added = links.emplace_back(link);
  if (parent == nullptr) return add_child(added, nullptr);

  std::vector<Node*> occurrences;
  for (Node& candidate : nodes_) {
    if (!candidate.is_removed && candidate.link->content == parent->link->content) occurrences.push_back(&candidate);
  }
  for (Node* occurrence : occurrences) add_child(added, occurrence);
  return parent->children.back();
}

void Tree::remove_child(Node& child) {
  std::vector<Node*>& siblings = children_of(child.parent);
  const auto position = std::ranges::find(siblings, &child) - siblings.begin();
  const std::vector<Node*> removed = with_descendants({&child});
  own().journal.on_undo([this, &siblings, position, &child, removed] {
    siblings.insert(siblings.begin() + position, &child);
    for (Node* restored : removed) restored->is_removed = false;
    paths_.clear();
  });
  siblings.erase(siblings.begin() + position);
  for (Node* gone : removed) gone->is_removed = true;
  paths_.note_removed(child);
}

void Tree::detach(const TreeLink* link) {
  std::vector<Node*> occurrences;
  for (Node& candidate : nodes_) {
    if (!candidate.is_removed && candidate.link == link) occurrences.push_back(&candidate);
  }
  if (occurrences.empty()) return;
  std::list<TreeLink>& links = links_within(occurrences.front()->parent);
  for (Node* occurrence : occurrences) remove_child(*occurrence);

  // The link is kept aside at its address, as the nodes point to it again if the edit is undone.
  const auto place = std::ranges::find_if(links, [&](const TreeLink& candidate) { return &candidate == link; });
  const auto aside = std::make_shared<std::list<TreeLink>>();
  own().journal.on_undo([&links, next = std::next(place), aside] { links.splice(next, *aside); });
  aside->splice(aside->end(), links, place);
}

void Tree::set_local(TreeLink& link, const Placement& local) {
  own().journal.on_undo([&link, before = link.local] { link.local = before; });
  link.local = local;
}

const exchange::Original* Tree::original() {
  if (!read_text_again) return original_.get();
  if (std::optional<base::Bytes> text = read_text_again()) {
    original_ = std::make_shared<const exchange::Original>(std::move(*text), *own().model);
    own().highest_number_in_text = original_->highest_number();
  }
  read_text_again = nullptr;
  return original_.get();
}

void Tree::rename(const Ref& product, const std::string& name) {
  own().set(product, "name", name);
  own().journal.on_undo([this] { paths_.clear(); });
  paths_.note_renamed(product);
}

}  // namespace stepgraph::toolbox::detail
