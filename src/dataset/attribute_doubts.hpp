#pragma once

#include <set>

#include "dataset/contents.hpp"
#include "dataset/doubt.hpp"
#include "sparql/algebra.hpp"

namespace stepgraph::dataset {

/// Returns the attribute whose property has this local name, or null.
const express::Attribute* attribute_named(std::string_view local, const mapping::Vocabulary& vocabulary);

/// Returns the local names that another schema has for an attribute of `home`.
std::set<std::string> properties_in(const mapping::Vocabulary& other, const express::Attribute& attribute,
                                    const mapping::Vocabulary& home);

/// Finds properties that a schema has and yet miss their triples: those of inverse and derived attributes that were not
/// asked for, and those that another of the schemas calls something else.
std::vector<Doubt> doubts_of_attributes(const sparql::Query& query, const std::deque<KnownSchema>& schemas);

}  // namespace stepgraph::dataset
