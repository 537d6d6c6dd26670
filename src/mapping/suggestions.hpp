#pragma once

#include <set>

#include "mapping/vocabulary.hpp"

namespace stepgraph::mapping {

/// Up to three of `names` that a person who typed `wanted` may have meant, the likeliest first.
std::vector<std::string> nearest(std::string_view wanted, const std::set<std::string>& names);

/// The local names of all the classes, properties and individuals of a vocabulary's TBox.
std::set<std::string> names_of(const Vocabulary& vocabulary);

/// Like `nearest`, but for `<entity>_has_<attribute>` it first tries that entity's attributes, inherited ones too.
std::vector<std::string> suggest(std::string_view wanted, const Vocabulary& vocabulary,
                                 const std::set<std::string>& names);

}  // namespace stepgraph::mapping
