#pragma once

// What kind of value an attribute of an extension holds.

#include "toolbox/core/file.hpp"

namespace stepgraph::toolbox::detail {

/// Whether it refers to a measure with a unit.
bool holds_measure(const express::Attribute& attribute);
/// Whether it refers to the instance of a unit.
bool holds_unit_instance(const express::Attribute& attribute);
/// Whether it holds a unit: as an instance, or as a string whose attribute is called `unit` or ends with `_unit`.
bool holds_unit(const express::Attribute& attribute);
/// Whether it holds a number, a text, a truth value or an enumeration's item, or an aggregate of those.
bool holds_plain_values(const express::Attribute& attribute);

/// Returns a plain value as a form shows it. The members of an aggregate have `|` between them.
std::string cell_text_of(model::Value value);

}  // namespace stepgraph::toolbox::detail
