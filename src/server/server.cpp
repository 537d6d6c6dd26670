#include "server.hpp"

#include <fmt/core.h>
#include <openssl/crypto.h>

#include <boost/asio/post.hpp>
#include <boost/asio/thread_pool.hpp>
#include <boost/asio/use_future.hpp>
#include <csignal>

#include "connections.hpp"
#include "routes.hpp"

namespace stepgraph::server {
namespace {

bool is_loopback(const std::string& host) {
  in_addr address{};
  return host == "localhost" || host == "::1" ||
         (inet_pton(AF_INET, host.c_str(), &address) == 1 && ntohl(address.s_addr) >> 24 == 127);
}

bool is_for_data(const httplib::Request& request) {
  return request.path == "/sparql" || request.path == "/sparql/" || request.path.starts_with("/api/");
}

// Any page that the user has open can send requests here, and by its own DNS name could even read the answers.
void guard(const httplib::Request& request, const Settings& settings) {
  const std::string host = request.get_header_value("Host");
  const std::string name = host.starts_with('[') ? host.substr(1, host.find(']') - 1) : host.substr(0, host.find(':'));
  if (settings.token.empty() && !is_loopback(name))
    throw Refusal{403, "the Host must be localhost; any other name needs a token"};
  const std::string origin = request.get_header_value("Origin");
  const std::string site = request.get_header_value("Sec-Fetch-Site");
  if ((request.has_header("Origin") && origin != "http://" + host && origin != "https://" + host) ||
      (is_for_data(request) && site.ends_with("-site")))
    throw Refusal{403, "pages from another Origin are not served"};
  const std::string given = request.get_header_value("Authorization");
  const std::string wanted = "Bearer " + settings.token;
  if (!settings.token.empty() && is_for_data(request) &&
      (given.size() != wanted.size() || CRYPTO_memcmp(given.data(), wanted.data(), given.size()) != 0))
    throw Refusal{401, "this server needs its token, as Authorization: Bearer TOKEN"};
}

void answer_page(const Exchange& exchange) {
  static const std::map<std::string, std::string> types{
      {".html", "text/html"}, {".js", "text/javascript"}, {".css", "text/css"}, {".svg", "image/svg+xml"}};
  const std::string name = exchange.request.path == "/"
                               ? "index.html"
                               : exchange.request.path.substr(std::min<std::size_t>(exchange.request.path.size(), 1));
  if (name.empty() || embedded_file(name).empty()) throw Refusal{404, "there is no such page; the endpoint is /sparql"};
  const auto type = types.find(std::filesystem::path(name).extension());
  exchange.answer(std::string(embedded_file(name)),
                  (type != types.end() ? type->second : "text/plain") + "; charset=utf-8");
}

std::string body_of(const httplib::Request& request, const httplib::ContentReader& read, std::size_t limit) {
  if (request.is_multipart_form_data()) throw Refusal{415, "multipart bodies are not taken"};
  std::string body;
  const bool is_announced_too_large =
      std::strtoull(request.get_header_value("Content-Length").c_str(), nullptr, 10) > limit;
  const bool has_one = request.has_header("Content-Length") || request.has_header("Transfer-Encoding");
  const bool is_whole =
      !has_one || read([&](const char* data, std::size_t size) { return body.append(data, size).size() <= limit; });
  if (is_announced_too_large || body.size() > limit)
    throw Refusal{413, fmt::format("the request is larger than the limit of {} bytes (--max-body)", limit)};
  if (!is_whole) throw Refusal{400, "the request's body could not be read"};
  return body;
}

class Routes {
 public:
  Routes(Session& session, const Settings& settings) : session_(session), settings_(settings) {}

  void handle(const httplib::Request& request, httplib::Response& response, const httplib::ContentReader* read) {
    Exchange exchange{request, response};
    bool is_read = read == nullptr;
    const auto refuse = [&](int status, const std::string& message) {
      response.status = status;
      if (status == 401) response.set_header("WWW-Authenticate", "Bearer");
      if (status == 405) response.set_header("Allow", "GET, POST");
      exchange.answer(message + "\n", "text/plain; charset=utf-8");
      // What is left of the body would be taken for the next request, which could then say anything of its Origin.
      if (!is_read) close_after(exchange, message + "\n");
    };
    try {
      guard(request, settings_);
      if (read != nullptr) exchange.body = body_of(request, *read, settings_.body_bytes);
      is_read = true;
      if (request.method != "GET" && request.method != "HEAD" && request.method != "POST")
        throw Refusal{405, "only GET and POST are served"};
      if (!is_for_data(request)) return answer_page(exchange);
      if (request.path.starts_with("/api/")) return answer_workbench(exchange, session_);
      post(workers_, boost::asio::use_future([&] { answer_query(exchange, session_, settings_); })).get();
    } catch (const Refusal& refusal) {
      refuse(refusal.status, refusal.message);
    } catch (const Error& error) {
      refuse(400, error.what());
    } catch (const std::bad_alloc&) {
      refuse(503, "out of memory");
    } catch (const std::exception& error) {
      refuse(500, error.what());
    }
  }

 private:
  // httplib closes a connection whose provider fails, and in no other way.
  static void close_after(const Exchange& exchange, const std::string& text) {
    exchange.response.headers.erase("Content-Type");
    exchange.response.set_header("Connection", "close");
    exchange.response.set_content_provider(text.size(), "text/plain; charset=utf-8",
                                           [text](std::size_t, std::size_t, httplib::DataSink& sink) {
                                             sink.write(text.data(), text.size());
                                             return false;
                                           });
  }

  Session& session_;
  const Settings& settings_;
  /// Each query may take the memory limit, and a thread that has run one keeps buffers, so only these few run them.
  boost::asio::thread_pool workers_{std::max(8U, std::thread::hardware_concurrency())};
};

void configure(httplib::Server& http, Routes& routes, const Settings& settings) {
  http.new_task_queue = [] { return new Connections(); };
  http.set_tcp_nodelay(true).set_keep_alive_max_count(1000).set_keep_alive_timeout(2).set_payload_max_length(
      settings.body_bytes);
  http.set_default_headers(
      {{"Content-Security-Policy", "default-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'"},
       {"X-Content-Type-Options", "nosniff"},
       {"Referrer-Policy", "no-referrer"},
       {"Cache-Control", "no-store"}});
  const httplib::Server::Handler plain = [&](const auto& request, auto& response) {
    routes.handle(request, response, nullptr);
  };
  const httplib::Server::HandlerWithContentReader with_body =
      [&](const auto& request, auto& response, const auto& read) { routes.handle(request, response, &read); };
  const std::string any = "[^]*";
  http.Get(any, plain)
      .Options(any, plain)
      .Delete(any, plain)
      .Post(any, with_body)
      .Put(any, with_body)
      .Patch(any, with_body)
      .Delete(any, with_body);
}

}  // namespace

// By a provider, as httplib would compress other text, and its Brotli takes longer than any query.
void Exchange::answer(std::string text, const std::string& type) const {
  if (text.empty()) return response.set_content("", type);
  const auto kept = std::make_shared<const std::string>(std::move(text));
  response.set_content_provider(
      kept->size(), type, [kept](std::size_t offset, std::size_t size, httplib::DataSink& sink) {
        return offset < kept->size() && sink.write(kept->data() + offset, std::min(size, kept->size() - offset));
      });
}

void serve(const std::vector<Input>& inputs, const DatasetOptions& options, const Settings& settings,
           Diagnostics& diagnostics, const std::function<void(const std::string&)>& on_ready) {
  if (!is_loopback(settings.host) && settings.token.empty())
    throw Error(fmt::format(
        "{} is not loopback, so others could read and change the models; set STEPGRAPH_TOKEN, or give --token-file",
        settings.host));
  Session session(inputs, options, diagnostics);
  // Before any thread starts, so that all leave these to `sigwait`.
  sigset_t stops;
  sigemptyset(&stops);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&stops, signal);
  pthread_sigmask(SIG_BLOCK, &stops, nullptr);
  Routes routes(session, settings);
  httplib::Server http;
  configure(http, routes, settings);
  int listener = -1;
  // Not httplib's SO_REUSEPORT, with which a second server would share the port in silence.
  http.set_socket_options([&](int socket) {
    const int yes = 1;
    setsockopt(listener = socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  const int port = settings.port == 0                                ? http.bind_to_any_port(settings.host)
                   : http.bind_to_port(settings.host, settings.port) ? settings.port
                                                                     : -1;
  if (port < 0 || listen(listener, SOMAXCONN) != 0)
    throw Error(fmt::format("cannot listen on {} port {}: {}; --port chooses another", settings.host, settings.port,
                            std::generic_category().message(errno)));

  std::thread serving([&] { http.listen_after_bind(); });
  while (!http.is_running()) std::this_thread::yield();
  on_ready(fmt::format("http://{}:{}/",
                       settings.host.find(':') != std::string::npos ? "[" + settings.host + "]" : settings.host, port));
  int received = 0;
  sigwait(&stops, &received);
  // A second signal ends the queries that are still running.
  pthread_sigmask(SIG_UNBLOCK, &stops, nullptr);
  http.stop();
  serving.join();
}

}  // namespace stepgraph::server
