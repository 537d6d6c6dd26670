#include "pages.hpp"

#include <sstream>

#include "stepgraph/format.hpp"

namespace stepgraph::server {

/// The build defines this. The empty name gives all names, a line for each.
std::string_view embedded_file(std::string_view name);

namespace {

constexpr const char* front_page = "index.html";

std::string media_type_of_page(const std::string& name) {
  if (name == front_page) return "text/html";
  // No user's file is a style sheet, so the table of formats does not know them.
  if (name.ends_with(".css")) return "text/css";
  const std::optional<FileFormat> format = format_named_by(name);
  if (format == FileFormat::javascript) return "text/javascript";
  if (format == FileFormat::svg) return "image/svg+xml";
  return "text/plain";
}

}  // namespace

void answer_page(Exchange& exchange) {
  const std::string& path = exchange.request().path;
  std::string name;
  if (path == "/") {
    name = front_page;
  } else if (path.starts_with('/')) {
    name = path.substr(1);
  }
  if (name.empty() || embedded_file(name).empty())
    throw Refusal(Status::not_found, "there is no such page; the endpoint is /sparql");
  exchange.answer(std::string(embedded_file(name)), media_type_of_page(name) + "; charset=utf-8");
}

std::vector<std::string> example_queries() {
  std::vector<std::string> queries;
  std::istringstream names{std::string(embedded_file(""))};
  for (std::string name; std::getline(names, name);) {
    if (format_named_by(name) == FileFormat::sparql) queries.push_back(name);
  }
  return queries;
}

}  // namespace stepgraph::server
