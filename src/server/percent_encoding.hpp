#pragma once

// httplib has these only among its private details, which differ between its releases.

#include <map>
#include <string>
#include <string_view>

namespace stepgraph::server {

/// Encodes what JavaScript's encodeURIComponent does.
std::string percent_encoded(std::string_view text);

/// Returns the fields of an application/x-www-form-urlencoded text.
std::multimap<std::string, std::string> form_fields(const std::string& text);

}  // namespace stepgraph::server
