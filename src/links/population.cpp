#include "links/population.hpp"

#include <algorithm>

#include "base/cancellation.hpp"
#include "base/limits.hpp"
#include "links/seals.hpp"
#include "model/header.hpp"
#include "rdf/iri.hpp"

namespace stepgraph::links {
namespace {

using model::Kind;
using model::Value;

bool is_population(const model::HeaderRecord& record) { return record.name->name == "schema_population"; }

// The draft has one level of brackets less.
void gather(std::span<const Value> values, base::Position at, std::vector<Listed>& all) {
  const auto text = [&](std::size_t i) {
    return std::string(i < values.size() && values[i].is(Kind::string) ? base::trim(values[i].text()) : "");
  };
  if (!text(0).empty()) return all.push_back({text(0), text(1), text(2), at});
  for (const Value value : values) {
    if (value.is(Kind::list)) gather(value.elements(), at, all);
  }
}

}  // namespace

std::vector<Listed> listed_in(const model::Model& model) {
  std::vector<Listed> all;
  for (const model::HeaderRecord& record : model.header) {
    if (is_population(record)) gather(record.values, record.at, all);
  }
  return all;
}

void list_in(model::Model& model, const std::vector<Listed>& files) {
  std::erase_if(model.header, is_population);
  const auto text = [&](const std::string& one) { return one.empty() ? Value() : Value::string(one, model.arena); };
  std::vector<Value> rows;
  rows.reserve(files.size());
  for (const Listed& file : files)
    rows.push_back(Value::list(std::array{text(file.location), text(file.time_stamp), text(file.digest)}, model.arena));
  if (rows.empty()) return;
  model.header.insert(model.header.begin() + model::required_header_records,
                      {&model.names.symbol("schema_population"), {Value::list(rows, model.arena)}});
}

bool has_links(const model::Model& model) {
  return !model.interface.is_empty() || std::ranges::any_of(model.header, is_population);
}

std::string own_url_of(const model::Model& model) {
  const auto names = model::header_strings(model, model::header_field("name"));
  const bool is_url = !names.empty() && rdf::is_absolute_iri(names.front()) && names.front().find(':') > 1;
  return is_url ? std::string(names.front().substr(0, names.front().find('#'))) : "";
}

Population::Population(Part root, Places& places, const Reader& read) {
  if (root.file.place.kind == Place::Kind::member) {
    const Opened* entry = places.root_of(root.file.place.archive);
    if (entry != nullptr && entry->place.key == root.file.place.key) by_key_[root.file.place.archive].part = 0;
  }
  add(std::move(root));
  for (std::size_t i = 0; i < parts.size(); ++i) {
    model::Interface& interface = parts[i].model->interface;
    const auto follow = [&](const Value& value) {
      const auto uri = model::uri_of(value);
      if (uri && uri->find('#') != std::string_view::npos) open(i, uri->substr(0, uri->find('#')), places, read);
    };
    for (model::Reference& reference : interface.references) model::for_each_leaf(reference.value, follow);
    for (model::Anchor& anchor : interface.anchors) model::for_each_leaf(anchor.value, follow);
    for (const Listed& listed : listed_in(*parts[i].model)) open(i, listed.location, places, read);
  }
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (const Listed& listed : listed_in(*parts[i].model)) {
      const Found found = find(i, listed.location);
      if (found.part) compare_with_listing(listed, parts[*found.part], i, problems);
      if (!found.part)
        problems.push_back({"reference", Severity::error, i, listed.at,
                            fmt::format("'{}' of SCHEMA_POPULATION is left out: {}", listed.location, found.why_not)});
    }
  }
}

void Population::add(Part part) {
  if (parts.size() == base::limits::linked_files)
    throw Error(Error::Kind::limit, {parts.front().file.name},
                fmt::format("this leads to more files than the limit of {}", parts.size()));
  by_key_[part.file.place.key] = {parts.size()};
  if (const std::string url = own_url_of(*part.model); !url.empty()) by_own_url_.emplace(url, parts.size());
  parts.push_back(std::move(part));
}

void Population::open(std::size_t from, std::string_view uri, Places& places, const Reader& read) {
  base::stop_if_cancelled();
  if (uri.empty() || by_own_url_.contains(uri)) return;
  std::string key;
  Part part;
  try {
    const Place place = Places::locate(parts[from].file.place, uri);
    if (by_key_.contains(place.key)) return;
    key = place.key;
    if (place.kind == Place::Kind::file) paths.push_back(key);
    part.file = places.open(place);
    part.log = base::Log(part.file.name);
    if (!by_key_.contains(part.file.place.key)) part.model = read(part.file, part.log);
  } catch (const Error& error) {
    if (!key.empty()) by_key_[key].why_not = error.diagnostic().message;
    return;
  }
  const std::string own_key = part.file.place.key;
  if (part.model) add(std::move(part));
  by_key_[key] = Found(by_key_[own_key]);
}

Population::Found Population::find(std::size_t from, std::string_view uri) {
  if (uri.empty()) return {from};
  Found found;
  try {
    found = by_key_[Places::locate(parts[from].file.place, uri).key];
  } catch (const Error& error) {
    found.why_not = error.diagnostic().message;
  }
  const auto named = by_own_url_.find(uri);
  return !found.part && named != by_own_url_.end() ? Found{named->second} : found;
}

}  // namespace stepgraph::links
