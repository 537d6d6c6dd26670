#pragma once

/// \file
/// The mark on all that the shared library exports.

/// Marks a class or a function as part of the library's interface. Everything else is hidden.
#define STEPGRAPH_API __attribute__((visibility("default")))
