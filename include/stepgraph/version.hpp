#pragma once

/// \file
/// The version of these headers, and of the library that a program runs with.

#include <string_view>

#include "stepgraph/export.hpp"

/// The first number of the headers' version. The build takes the project's version from these three macros.
#define STEPGRAPH_VERSION_MAJOR 0
/// The second number. A program must be compiled again when it changes, and the library's soname changes with it.
#define STEPGRAPH_VERSION_MINOR 1
/// The third number.
#define STEPGRAPH_VERSION_PATCH 1

/// Is true in an `#if` when the headers have at least this version.
#define STEPGRAPH_VERSION_AT_LEAST(major, minor, patch)                                         \
  (STEPGRAPH_VERSION_MAJOR * 10000 + STEPGRAPH_VERSION_MINOR * 100 + STEPGRAPH_VERSION_PATCH >= \
   (major)*10000 + (minor)*100 + (patch))

/// Holds the whole library.
namespace stepgraph {

/// Returns the version of the library that is linked, such as "1.2.3".
STEPGRAPH_API std::string_view version();

}  // namespace stepgraph
