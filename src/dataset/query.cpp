#include "dataset/query.hpp"

#include "base/encoding.hpp"
#include "rdf/iri.hpp"
#include "reason/swrl.hpp"
#include "sparql/parse.hpp"

namespace stepgraph {

sparql::Query api::Access<Query>::parse(const Query& query, std::vector<rdf::Prefix> prefixes) {
  sparql::Query parsed = sparql::parse(query.text_, {query.name_, query.base_, std::move(prefixes)});
  if (query.default_graphs_.empty() && query.named_graphs_.empty()) return parsed;
  parsed.from.clear();
  parsed.from_named.clear();
  for (const std::string& graph : query.default_graphs_) parsed.from.push_back({graph});
  for (const std::string& graph : query.named_graphs_) parsed.from_named.push_back({graph});
  return parsed;
}

Query Query::over(std::vector<std::string> default_graphs, std::vector<std::string> named_graphs) const {
  Query changed = *this;
  changed.default_graphs_ = std::move(default_graphs);
  changed.named_graphs_ = std::move(named_graphs);
  return changed;
}

Query::Query(std::string sparql, std::string name, std::string base)
    : is_sqwrl_(reason::is_sqwrl(sparql)),
      text_(is_sqwrl_ ? reason::sqwrl_to_sparql(sparql, name) : std::move(sparql)),
      name_(std::move(name)),
      base_(std::move(base)),
      form_(static_cast<Form>(sparql::parse(text_, {name_, base_, {}, true}).form)) {}

Query Query::text(std::string sparql, std::string base) {
  return {std::move(sparql), "<query>", base.empty() ? rdf::file_iri("./") : std::move(base)};
}

Query Query::file(const std::filesystem::path& path) {
  return {std::string(base::narrowed(base::Bytes::read(path)).view()), base::display_name(path), rdf::file_iri(path)};
}

}  // namespace stepgraph
