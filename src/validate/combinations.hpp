#pragma once

#include "validate/findings.hpp"
#include "validate/shapes.hpp"

namespace stepgraph::validate {

/// What is wrong with every instance of a layout: its counts of values, and how it combines entities.
std::vector<Finding> faults_of(const model::Layout& layout, const Shape& shape);

}  // namespace stepgraph::validate
