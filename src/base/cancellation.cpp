#include "base/cancellation.hpp"

#include <utility>

#include "stepgraph/cancel.hpp"

namespace stepgraph {
namespace {

thread_local const CancelScope* innermost_scope = nullptr;

}  // namespace

CancelScope::CancelScope(std::stop_token token) : token_(std::move(token)), outer_(innermost_scope) {
  innermost_scope = this;
}

CancelScope::~CancelScope() { innermost_scope = outer_; }

bool CancelScope::is_cancelled() const {
  return token_.stop_requested() || (outer_ != nullptr && outer_->is_cancelled());
}

const CancelScope* base::current_cancel_scope() { return innermost_scope; }

void base::adopt_cancel_scope(const CancelScope* scope) { innermost_scope = scope; }

bool base::is_cancelled() { return innermost_scope != nullptr && innermost_scope->is_cancelled(); }

void base::stop_if_cancelled() {
  if (is_cancelled()) throw Cancelled();
}

}  // namespace stepgraph
