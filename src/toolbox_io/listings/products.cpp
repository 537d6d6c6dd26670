#include "toolbox_io/listings/products.hpp"

#include <set>

namespace stepgraph::toolbox::listing {

ProductKey product_key_of(const Component& component) { return {component.file(), component.instance()}; }

std::vector<Component> products_of(const Document& document) {
  std::set<ProductKey> seen;
  std::vector<Component> firsts;
  for (const Component& component : document.assembly().components()) {
    const bool is_new = seen.insert(product_key_of(component)).second;
    if (is_new) firsts.push_back(component);
  }
  return firsts;
}

}  // namespace stepgraph::toolbox::listing
