#include "routes.hpp"

#include <boost/asio/post.hpp>
#include <boost/asio/use_future.hpp>

#include "guard.hpp"
#include "pages.hpp"
#include "protocol.hpp"
#include "stepgraph/cancel.hpp"
#include "workbench.hpp"

namespace stepgraph::server {

Routes::Routes(Session& session, const Settings& settings)
    : session_(session), settings_(settings), query_threads_(std::max(8U, std::thread::hardware_concurrency())) {}

void Routes::attach_to(httplib::Server& http) {
  const httplib::Server::Handler without_body = [this](const httplib::Request& request, httplib::Response& response) {
    Exchange exchange(request, response, nullptr);
    handle(exchange);
  };
  const httplib::Server::HandlerWithContentReader with_body =
      [this](const httplib::Request& request, httplib::Response& response, const httplib::ContentReader& reader) {
        Exchange exchange(request, response, &reader);
        handle(exchange);
      };
  // A dot would not match a line break.
  const std::string any_path = "[^]*";
  http.Get(any_path, without_body);
  http.Options(any_path, without_body);
  http.Delete(any_path, without_body);
  http.Delete(any_path, with_body);
  http.Post(any_path, with_body);
  http.Put(any_path, with_body);
  http.Patch(any_path, with_body);
}

void Routes::handle(Exchange& exchange) {
  try {
    route(exchange);
  } catch (const Refusal& refusal) {
    exchange.refuse(refusal);
  } catch (const Error& error) {
    exchange.refuse(Refusal(error));
  } catch (const std::bad_alloc&) {
    exchange.refuse({Status::service_unavailable, "out of memory"});
  } catch (const std::exception& error) {
    exchange.refuse({Status::internal_server_error, error.what()});
  }
}

void Routes::route(Exchange& exchange) {
  const httplib::Request& request = exchange.request();
  const bool is_a_query = request.path == "/sparql" || request.path == "/sparql/";
  const bool is_for_workbench = request.path.starts_with(workbench_path);
  require_own_origin(request, settings_.token);
  if (is_a_query || is_for_workbench) require_access_to_data(request, settings_.token);
  exchange.read_body(settings_.body_bytes);
  if (request.method != "GET" && request.method != "HEAD" && request.method != "POST")
    throw Refusal(Status::method_not_allowed, "only GET and POST are served");

  if (is_a_query) {
    run_query(exchange);
  } else if (is_for_workbench) {
    const CancelScope until_stopping(stopping_.get_token());
    answer_workbench(exchange, session_);
  } else {
    answer_page(exchange);
  }
}

// The connection's own thread watches the client meanwhile.
void Routes::run_query(Exchange& exchange) {
  constexpr std::chrono::milliseconds between_looks(100);
  std::stop_source client_gone;
  const auto answer = [&] {
    const CancelScope until_stopping(stopping_.get_token());
    // All clients wait for a store to be read again, so the one that leaves does not cancel that.
    const Dataset dataset = current_dataset();
    const CancelScope until_client_goes(client_gone.get_token());
    answer_query(exchange, dataset, settings_.limits);
  };
  std::future<void> answered = boost::asio::post(query_threads_, boost::asio::use_future(answer));
  while (answered.wait_for(between_looks) != std::future_status::ready) {
    if (exchange.is_client_gone()) client_gone.request_stop();
  }
  answered.get();
}

// Whatever is wrong with a store, it is not the fault of the client's query.
Dataset Routes::current_dataset() const {
  try {
    return session_.dataset();
  } catch (const Error& error) {
    if (error.kind() == Error::Kind::cancelled) throw;
    throw Refusal(Status::internal_server_error, error.what());
  }
}

}  // namespace stepgraph::server
