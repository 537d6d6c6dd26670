#pragma once

// The border between the library and its caller, which only an Error or the caller's own exception may cross.

#include <exception>

namespace stepgraph::base {

/// Carries what a caller's callback threw, past all that would take it for one of ours.
struct CallersException {
  std::exception_ptr thrown;
};

/// Throws the exception that is being handled, as the caller is to see it.
[[noreturn]] void rethrow_for_caller();

/// Runs the body of a public function.
template <class Work>
decltype(auto) guarded(const Work& work) {
  try {
    return work();
  } catch (...) {
    rethrow_for_caller();
  }
}

/// Runs a caller's callback from within `guarded`.
template <class Callback>
decltype(auto) call_back(const Callback& callback) {
  try {
    return callback();
  } catch (const std::exception&) {
    throw CallersException{std::current_exception()};
  }
}

}  // namespace stepgraph::base
