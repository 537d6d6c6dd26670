#pragma once

/// \file
/// Stopping long work from another thread.

#include <stop_token>

#include "stepgraph/export.hpp"

namespace stepgraph {

/// While it lives, the calls that its thread makes to the library can be cancelled.
///
/// Soon after a stop is requested, the running call throws an Error of the kind Error::Kind::cancelled. It leaves no
/// unfinished file, and a Dataset or a Document that it worked on stays usable. Scopes may be nested, and then a stop
/// of any of them counts.
///
/// \code
/// std::jthread worker([&](std::stop_token token) {
///   const stepgraph::CancelScope scope(token);
///   try {
///     stepgraph::convert(inputs, destination, options, diagnostics);
///   } catch (const stepgraph::Error& error) {
///     if (error.kind() != stepgraph::Error::Kind::cancelled) std::cerr << error.what() << '\n';
///   }
/// });
/// worker.request_stop();
/// \endcode
class STEPGRAPH_API CancelScope {
 public:
  /// Starts to watch the token. The scope must end on the thread that made it.
  explicit CancelScope(std::stop_token token);
  CancelScope(const CancelScope&) = delete;
  CancelScope& operator=(const CancelScope&) = delete;
  ~CancelScope();

  /// Tells whether a stop was requested of this scope, or of one around it.
  bool is_cancelled() const;

 private:
  std::stop_token token_;
  const CancelScope* outer_;
};

}  // namespace stepgraph
