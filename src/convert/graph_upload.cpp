#include "convert/graph_upload.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <thread>

#include "base/cancellation.hpp"
#include "base/text.hpp"
#include "rdf/iri.hpp"

namespace stepgraph::converting {
namespace {

bool may_succeed_later(const base::Http::Answer& answer) {
  constexpr long no_answer = 0;
  constexpr long timeout = 408;
  constexpr long too_many_requests = 429;
  return answer.status == no_answer || answer.status == timeout || answer.status == too_many_requests ||
         answer.status >= 500;
}

std::string hint_for(const base::Http::Answer& answer) {
  if (answer.status == 401 || answer.status == 403)
    return "set STEPGRAPH_PUSH_USER and STEPGRAPH_PUSH_PASSWORD, or STEPGRAPH_PUSH_TOKEN";
  if (answer.status == 413) return "try a smaller --chunk-size";
  if (!answer.redirect.empty()) return "it has moved to " + answer.redirect;
  return std::string(base::trim(answer.body).substr(0, 300));
}

// The pause doubles from a quarter of a second to half a minute.
void pause_after(unsigned attempt) {
  const unsigned quarters = 1U << std::min(attempt, 7U);
  for (unsigned quarter = 0; quarter < quarters; ++quarter) {
    base::stop_if_cancelled();
    std::this_thread::sleep_for(std::chrono::milliseconds(250));
  }
}

}  // namespace

GraphUpload::GraphUpload(base::Http& http, const std::string& endpoint, const std::string& graph,
                         const PushOptions& options)
    : http_(http), endpoint_(endpoint), options_(options) {
  const bool has_query = endpoint.find('?') != std::string::npos;
  request_ = {.url = endpoint + (has_query ? "&graph=" : "?graph=") + rdf::percent_encoded(graph),
              .method = "PUT",
              .headers = {"Content-Type: text/turtle", "Expect:"},
              .user = options.user,
              .password = options.password,
              .patience_seconds = 600};
  if (!options.token.empty()) request_.headers.push_back("Authorization: Bearer " + options.token);
}

// A triple is a line, and a chunk ends only where one does.
void GraphUpload::write(std::string_view text) {
  for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
    chunk_ += text.substr(0, end + 1);
    text.remove_prefix(end + 1);
    ++triples_;
    if (chunk_.size() >= options_.chunk_bytes) send_chunk();
  }
  chunk_ += text;
}

// Even an empty graph replaces the one that is there.
void GraphUpload::finish() {
  if (!chunk_.empty() || request_.method == "PUT") send_chunk();
}

void GraphUpload::send_chunk() {
  request_.body = chunk_;
  for (unsigned attempt = 0;; ++attempt) {
    const base::Http::Answer answer = http_.send(request_);
    if (answer.failure.empty()) break;
    if (!may_succeed_later(answer) || attempt == options_.retries) {
      const std::string hint = hint_for(answer);
      throw Error(Error::Kind::system, {endpoint_},
                  fmt::format("cannot push: {}{}{}", answer.failure, hint.empty() ? "" : "; ", hint));
    }
    pause_after(attempt);
  }
  request_.method = "POST";
  chunk_.clear();
}

}  // namespace stepgraph::converting
