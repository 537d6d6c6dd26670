#pragma once

// Who may be served.

#include "exchange.hpp"

namespace stepgraph::server {

bool is_loopback(const std::string& host);

/// Any page that the user has open can send requests here, and by a DNS name of its own could even read the answers.
/// So this throws a Refusal for a request from another origin, and for one to another host unless there is a token.
void require_own_origin(const httplib::Request& request, const std::string& token);

/// Throws a Refusal unless the request may see the models: it comes from no other site, and has the token if one is
/// set.
void require_access_to_data(const httplib::Request& request, const std::string& token);

}  // namespace stepgraph::server
