#pragma once

// Components, features and dimensions by the names that users type.

#include "stepgraph/toolbox/document.hpp"

namespace stepgraph::toolbox::listing {

/// Returns the number in `#12`, or nothing for any other name.
std::optional<std::uint64_t> number_in(const std::string& name);
/// Turns `12` into `#12`, and leaves any other name as it is.
std::string with_number_sign(const std::string& name);

/// A name, with the components in which it is to be looked for.
struct ScopedName {
  std::vector<Component> components;
  std::string name;
};
/// Splits `COMPONENT:NAME`. A text that names no component may mean any of the candidates.
ScopedName scoped_name(const Document& document, const std::string& text, std::vector<Component> candidates);

/// These take `#12` or a name, and throw unless exactly one of the components has such a thing. A dimension also goes
/// by the name of its feature, and `of_feature` narrows the search.
std::pair<Component, Feature> feature_called(const Document& document, const std::vector<Component>& components,
                                             const std::string& name);
std::pair<Component, Dimension> dimension_called(const Document& document, const std::vector<Component>& components,
                                                 const std::string& name, const std::string& of_feature = {});

}  // namespace stepgraph::toolbox::listing
