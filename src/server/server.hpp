#pragma once

#include <functional>

#include "stepgraph/query.hpp"

namespace stepgraph::server {

struct Settings {
  std::string host = "127.0.0.1";
  /// Zero takes any port that is free.
  int port = 8321;
  /// Any address but loopback needs one.
  std::string token;
  /// The memory limit also holds for an answer's text.
  QueryLimits limits{.seconds = 30, .bytes = std::size_t{1} << 30};
  /// A request's body may be this large.
  std::size_t body_bytes = std::size_t{256} << 20;
};

/// Serves the SPARQL Protocol and the workbench until SIGINT, SIGTERM or SIGHUP. `on_ready` gets the URL.
void serve(const std::vector<Input>& inputs, const DatasetOptions& options, const Settings& settings,
           Diagnostics& diagnostics, const std::function<void(const std::string&)>& on_ready);

}  // namespace stepgraph::server
