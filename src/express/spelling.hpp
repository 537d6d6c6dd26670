#pragma once

// The capitals of names that have no `spelling` of their own.

#include "express/declarations.hpp"

namespace stepgraph::express {

/// A name that was read from `source`, as it is written there. Any other name comes back as it is.
std::string_view spelling_in(const Source& source, std::string_view name);

/// Such as GlobalId.
inline std::string_view spelling_of(const Attribute& attribute) {
  return spelling_in(*attribute.owner->source, attribute.name);
}

/// Such as NOTDEFINED.
inline std::string_view spelling_of(const DefinedType::Item& item) {
  return spelling_in(*item.declared_by->source, item.name);
}

}  // namespace stepgraph::express
