#pragma once

// Features and dimensions by the names that users type.

#include "stepgraph/toolbox/document.hpp"

namespace stepgraph::toolbox::listing {

/// The number in `#12`, or zero.
std::uint64_t number_in(const std::string& name);

/// These take `#12` or a name, and throw unless exactly one of the components has one. A dimension also goes by the
/// name of its feature, and `of_feature` narrows the search.
std::pair<Component, Feature> feature_called(const Document& document, const std::vector<Component>& components,
                                             const std::string& name);
std::pair<Component, Dimension> dimension_called(const Document& document, const std::vector<Component>& components,
                                                 const std::string& name, const std::string& of_feature = {});

}  // namespace stepgraph::toolbox::listing
