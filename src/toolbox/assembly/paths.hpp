#pragma once

#include <unordered_map>

#include "toolbox/assembly/node.hpp"

namespace stepgraph::toolbox::detail {

/// Spells and follows paths such as `frame/bolt[2]`. The children of a node are sorted by name when a path first passes
/// it, and are kept so through edits, so that no path costs a look at all siblings.
class Paths {
 public:
  std::string path_of(const Node& node);
  /// Returns the first node with that path, depth first, or null.
  Node* find(const std::vector<Node*>& roots, std::string_view path);

  /// The tree tells of each change through these.
  void note_added(Node& node);
  void note_removed(const Node& node);
  void note_renamed(const Ref& product);
  void clear();

 private:
  /// These siblings have one name. They are in the order of the tree.
  using Namesakes = std::vector<Node*>;
  using Children = std::map<std::string, Namesakes, std::less<>>;

  const Children& children_of(const Node& parent);
  void enter(Node& node, Children& siblings);
  std::vector<Node*> children_called(const Node& parent, std::string_view step);
  Node* find_from(Node& node, std::string_view rest);

  std::unordered_map<const Node*, Children> children_;
  /// Each node that has been sorted is under this entry among its siblings.
  std::unordered_map<const Node*, Children::iterator> entries_;
  std::multimap<Ref, Node*> nodes_by_product_;
};

}  // namespace stepgraph::toolbox::detail
