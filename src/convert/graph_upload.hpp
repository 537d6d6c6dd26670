#pragma once

#include "base/http.hpp"
#include "base/output.hpp"
#include "stepgraph/push.hpp"

namespace stepgraph::converting {

/// Takes N-Triples, and sends them to a Graph Store a chunk at a time: the first with PUT, which replaces the graph,
/// and the rest with POST.
class GraphUpload final : public base::Output {
 public:
  GraphUpload(base::Http& http, const std::string& endpoint, const std::string& graph, const PushOptions& options);

  void write(std::string_view text) override;
  void finish();

  std::uint64_t triples() const { return triples_; }

 private:
  void send_chunk();

  base::Http& http_;
  const std::string& endpoint_;
  const PushOptions& options_;
  base::Http::Request request_;
  std::string chunk_;
  std::uint64_t triples_ = 0;
};

}  // namespace stepgraph::converting
