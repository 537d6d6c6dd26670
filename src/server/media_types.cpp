#include "media_types.hpp"

#include <sstream>

namespace stepgraph::server {
namespace {

// The first offer is the default.
const std::vector<Offer>& offers_for(Query::Form form) {
  static const std::vector<Offer> for_rows{{"application/sparql-results+json", ResultFormat::json},
                                           {"application/sparql-results+xml", ResultFormat::xml},
                                           {"text/csv", ResultFormat::csv},
                                           {"text/tab-separated-values", ResultFormat::tsv},
                                           {"application/json", ResultFormat::json},
                                           {"application/xml", ResultFormat::xml},
                                           {"text/plain", ResultFormat::table}};
  static const std::vector<Offer> for_graphs{
      {"text/turtle", ResultFormat::turtle},          {"application/n-triples", ResultFormat::ntriples},
      {"application/rdf+xml", ResultFormat::rdf_xml}, {"application/ld+json", ResultFormat::json_ld},
      {"application/turtle", ResultFormat::turtle},   {"text/n3", ResultFormat::turtle},
      {"text/plain", ResultFormat::ntriples}};
  const bool makes_graph = form == Query::Form::construct || form == Query::Form::describe;
  return makes_graph ? for_graphs : for_rows;
}

// Returns the header in lower case, and without blanks and quotes.
std::string normalised_header(const httplib::Request& request, const char* name) {
  std::string text = request.get_header_value(name);
  std::erase_if(text, [](char c) { return c == ' ' || c == '\t' || c == '"'; });
  std::ranges::transform(text, text.begin(), [](unsigned char c) { return std::tolower(c); });
  return text;
}

std::string without_parameters(const std::string& media_type) { return media_type.substr(0, media_type.find(';')); }

// Returns the quality that an Accept header gives to a range such as `text/*`, if it names that range.
std::optional<double> stated_quality(const std::string& wanted_range, const std::string& accepted) {
  constexpr std::string_view quality_parameter = ";q=";
  std::istringstream ranges(accepted);
  for (std::string range; std::getline(ranges, range, ',');) {
    if (without_parameters(range) != wanted_range) continue;
    const std::size_t parameter = range.find(quality_parameter);
    if (parameter == std::string::npos) return 1;
    return std::strtod(range.c_str() + parameter + quality_parameter.size(), nullptr);
  }
  return std::nullopt;
}

// The most specific range that covers the type decides.
double quality_of(const std::string& media_type, const std::string& accepted) {
  const std::string whole_family = media_type.substr(0, media_type.find('/')) + "/*";
  for (const std::string& range : {media_type, whole_family, std::string("*/*")}) {
    if (const std::optional<double> quality = stated_quality(range, accepted)) return *quality;
  }
  return 0;
}

}  // namespace

const Offer& negotiate(Query::Form form, const httplib::Request& request) {
  std::string accepted = normalised_header(request, "Accept");
  // Older releases of httplib drop an empty header, and newer ones keep it.
  if (accepted.empty()) accepted = "*/*";
  const auto quality = [&](const Offer& offer) { return quality_of(offer.media_type, accepted); };
  const std::vector<Offer>& offers = offers_for(form);
  const Offer& best = *std::ranges::max_element(offers, {}, quality);
  if (quality(best) > 0) return best;
  std::string message = "this query is answered as one of:";
  for (const Offer& offer : offers) message += " " + offer.media_type;
  throw Refusal(Status::not_acceptable, message);
}

std::string media_type_of_body(const httplib::Request& request) {
  const std::string header = normalised_header(request, "Content-Type");
  if (header.find(";charset=") != std::string::npos && header.find(";charset=utf-8") == std::string::npos)
    throw Refusal(Status::unsupported_media_type, "a query must be in UTF-8");
  return without_parameters(header);
}

}  // namespace stepgraph::server
