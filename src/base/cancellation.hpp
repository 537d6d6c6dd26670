#pragma once

namespace stepgraph {
class CancelScope;
}

namespace stepgraph::base {

/// It is no Error, so that code which reports a bad input and goes on does not catch it. `guarded` makes it one.
struct Cancelled {};

/// The innermost scope of this thread, or null.
const CancelScope* current_cancel_scope();
/// Puts a new worker thread under the scope of the thread that waits for it.
void adopt_cancel_scope(const CancelScope* scope);

bool is_cancelled();
/// Throws Cancelled if the caller has asked for that. It costs a few nanoseconds, and long loops call it.
void stop_if_cancelled();

}  // namespace stepgraph::base
