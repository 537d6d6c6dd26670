#pragma once

// How a CAD file refers to the terms of a PLib dictionary, in the form that AP214 and AP242 have rules for.

#include "stepgraph/toolbox/classification.hpp"
#include "toolbox/core/file.hpp"

namespace stepgraph::toolbox::detail {

/// Returns what the file says of an externally defined class or property.
Term stored_term(const Ref& instance);
/// Returns the class with its ancestors.
Class stored_class(const Ref& instance);
/// Returns the property with its scope.
ClassProperty stored_property(const Ref& instance);

/// Returns the file's instance of the class, and adds what is missing of it and of its ancestors.
Ref store_class(File& file, const Class& stored);
/// Returns the file's instance of the property, which is added with its scope if there is none.
Ref store_property(File& file, const ClassProperty& property);

}  // namespace stepgraph::toolbox::detail
