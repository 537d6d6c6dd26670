#pragma once

// How a file says which application protocol it follows.

#include "toolbox/core/file.hpp"

namespace stepgraph::toolbox::detail {

/// Names the schema that the file is bound to, in its header and in its data. That is AP214 or an edition of AP242.
void declare_protocol(File& file);
/// Adds the names of the schema's extensions to FILE_SCHEMA.
void declare_extensions(File& file);

}  // namespace stepgraph::toolbox::detail
