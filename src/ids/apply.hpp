#pragma once

#include <functional>

#include "ids/specification.hpp"

namespace stepgraph::ids {

/// Takes the object that is at fault, which is nothing for the file as a whole, and a message.
using BreachHandler = std::function<void(const toolbox::detail::Ref&, std::string)>;

/// Holds an IFC file against one specification, and returns how many objects that applies to.
std::size_t apply(const Specification& specification, toolbox::detail::File& file, const BreachHandler& report);

}  // namespace stepgraph::ids
