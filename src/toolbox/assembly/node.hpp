#pragma once

#include "toolbox/assembly/products.hpp"

namespace stepgraph::toolbox::detail {

/// One occurrence of a product, which is what a Component stands for.
struct Node {
  Tree* tree = nullptr;
  /// It must not be followed once the node is removed.
  TreeLink* link = nullptr;
  Node* parent = nullptr;
  /// Nodes are numbered as they are made, so siblings are in the order of their numbers.
  std::size_t serial = 0;
  std::vector<Node*> children;
  bool is_removed = false;
};

}  // namespace stepgraph::toolbox::detail
