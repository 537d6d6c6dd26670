#pragma once

#include "stepgraph/toolbox/document.hpp"

namespace stepgraph::toolbox::listing {

/// All occurrences of one product have the same file and number.
using ProductKey = std::pair<std::string, std::uint64_t>;
ProductKey product_key_of(const Component& component);

/// Returns the first occurrence of each product.
std::vector<Component> products_of(const Document& document);

}  // namespace stepgraph::toolbox::listing
