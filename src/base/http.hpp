#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace stepgraph::base {

/// Requests over HTTP or HTTPS, on a connection that is kept. Redirects are left to the caller.
class Http {
 public:
  struct Request {
    std::string url;
    std::string method = "GET";
    std::vector<std::string> headers;
    std::optional<std::string_view> body;
    /// For basic or digest authentication, whichever the server asks for.
    std::string user, password;
    std::size_t largest_answer = std::size_t{1} << 20;
    /// How long nothing may arrive.
    long patience_seconds = 30;
  };
  struct Answer {
    /// Zero if there is no answer.
    long status = 0;
    std::string body;
    std::string redirect;
    /// Empty for a status from 200 to 299.
    std::string failure;
    bool is_too_large = false;
  };

  Http();
  Answer send(const Request& request);
  /// The body, after redirects that `vet` does not throw for. Throws with the cause alone.
  std::string download(std::string url, std::size_t limit, const std::function<void(const std::string&)>& vet);

 private:
  std::shared_ptr<void> curl_;
};

}  // namespace stepgraph::base
