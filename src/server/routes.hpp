#pragma once

#include <boost/asio/thread_pool.hpp>
#include <stop_token>

#include "exchange.hpp"
#include "server.hpp"
#include "session.hpp"

namespace stepgraph::server {

/// Leads each request to what answers it, and turns every failure into a status.
class Routes {
 public:
  Routes(Session& session, const Settings& settings);

  /// Makes `http` send all of its requests here.
  void attach_to(httplib::Server& http);
  /// Cancels the work of all requests, also of those that are still to come.
  void cancel_all() { stopping_.request_stop(); }

 private:
  void handle(Exchange& exchange);
  void route(Exchange& exchange);
  void run_query(Exchange& exchange);
  Dataset current_dataset() const;

  Session& session_;
  const Settings& settings_;
  std::stop_source stopping_;
  /// Each query may take the memory limit, and a thread that has run one keeps buffers, so only these few run them.
  boost::asio::thread_pool query_threads_;
};

}  // namespace stepgraph::server
