#include "dataset/query.hpp"

#include <set>

#include "base/boundary.hpp"
#include "base/encoding.hpp"
#include "io/formats.hpp"
#include "loading/recording.hpp"
#include "rdf/iri.hpp"
#include "reason/swrl.hpp"
#include "sparql/parse.hpp"

namespace stepgraph {

static_assert(static_cast<int>(Query::Form::describe) == static_cast<int>(sparql::Query::Form::describe));

template <>
struct api::Access<Query> {
  static const std::string& text(const Query& query) { return query.text_; }
  static const std::string& name(const Query& query) { return query.name_; }

  static sparql::Query parse(const Query& query, std::vector<rdf::Prefix> prefixes) {
    sparql::Query parsed = sparql::parse(query.text_, {query.name_, query.base_, std::move(prefixes)});
    if (query.default_graphs_.empty() && query.named_graphs_.empty()) return parsed;
    parsed.from.clear();
    parsed.from_named.clear();
    for (const std::string& graph : query.default_graphs_) parsed.from.push_back({graph});
    for (const std::string& graph : query.named_graphs_) parsed.from_named.push_back({graph});
    return parsed;
  }
};

Query::Query(std::string sparql, std::string name, std::string base)
    : is_sqwrl_(reason::is_sqwrl(sparql)),
      text_(is_sqwrl_ ? reason::sqwrl_to_sparql(sparql, name) : std::move(sparql)),
      name_(std::move(name)),
      base_(std::move(base)),
      form_(static_cast<Form>(sparql::parse(text_, {name_, base_, {}, true}).form)) {}

Query Query::text(std::string sparql, std::string base) {
  return base::guarded(
      [&] { return Query(std::move(sparql), "<query>", base.empty() ? rdf::file_iri("./") : std::move(base)); });
}

Query Query::file(const std::filesystem::path& path) {
  return base::guarded([&] {
    loading::record_shared_file(path);
    const base::Bytes bytes = base::narrowed(base::Bytes::read(path));
    return Query(std::string(bytes.view()), base::display_name(path), rdf::file_iri(path));
  });
}

Query Query::over(std::vector<std::string> default_graphs, std::vector<std::string> named_graphs) const {
  Query changed = *this;
  changed.default_graphs_ = std::move(default_graphs);
  changed.named_graphs_ = std::move(named_graphs);
  return changed;
}

namespace dataset {

sparql::Query parse(const Query& query, std::vector<rdf::Prefix> prefixes) {
  return api::Access<Query>::parse(query, std::move(prefixes));
}

const std::string& text_of(const Query& query) { return api::Access<Query>::text(query); }

const std::string& name_of(const Query& query) { return api::Access<Query>::name(query); }

std::vector<Query> queries_in(const std::filesystem::path& folder) {
  loading::record_file(folder);
  std::error_code error;
  std::set<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    if (io::is_plain_file_of(FileFormat::sparql, entry.path())) files.insert(entry.path());
  }
  if (error) throw Error(Error::Kind::system, {folder.string()}, "cannot read this folder: " + error.message());
  if (files.empty()) throw Error({folder.string()}, "there is no .rq file in this folder");
  std::vector<Query> queries;
  for (const std::filesystem::path& file : files) queries.push_back(Query::file(file));
  return queries;
}

}  // namespace dataset
}  // namespace stepgraph
