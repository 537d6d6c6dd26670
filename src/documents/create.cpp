// Document::create, which builds an empty model.

#include <fmt/chrono.h>

#include <ctime>

#include "base/digest.hpp"
#include "documents/documents.hpp"
#include "loading/mappings.hpp"
#include "loading/schema_lookup.hpp"
#include "model/header.hpp"
#include "rdf/iri.hpp"
#include "stepgraph/version.hpp"
#include "toolbox/core/protocols.hpp"

namespace stepgraph {
namespace {

std::shared_ptr<model::Model> empty_model(const std::string& time_stamp) {
  auto made = std::make_shared<model::Model>();
  base::Log of_missing_records;
  model::complete_header(*made, {}, of_missing_records);
  const auto set_header = [&](std::string_view field, const std::string& text) {
    model::header_value(*made, model::header_field(field)) = model::Value::string(text, made->arena);
  };
  set_header("time_stamp", time_stamp);
  set_header("preprocessor_version", fmt::format("stepgraph {}.{}.{}", STEPGRAPH_VERSION_MAJOR, STEPGRAPH_VERSION_MINOR,
                                                 STEPGRAPH_VERSION_PATCH));
  made->sections.emplace_back();
  return made;
}

// A new model has no content to take a digest of, so its time of birth stands in.
std::string new_base(const Options& options, const std::string& time_stamp) {
  const mapping::Settings settings = loading::settings_of(options.mapping);
  const std::string& pattern = options.base.empty() ? settings.namespaces.base : options.base;
  std::string iri = mapping::fill(pattern, {{"digest", base::checksum(time_stamp)}});
  if (!options.base.empty() && !rdf::is_absolute_iri(iri)) {
    throw Error(fmt::format("the base '{}' is not an absolute IRI without spaces, such as https://example.org/part#",
                            options.base));
  }
  return iri;
}

}  // namespace

toolbox::Document toolbox::Document::create(const Options& options) {
  return base::guarded([&] {
    Options in_ap242 = options;
    in_ap242.schema = "ap242";
    const std::string time_stamp = fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr)));
    Diagnostics unread;
    const loading::LoadedModel loaded{.name = "<new>",
                                      .model = empty_model(time_stamp),
                                      .schema = loading::open_schema(in_ap242.schema, in_ap242, unread),
                                      .base = new_base(options, time_stamp)};
    loaded.model->bind(loaded.schema.schema);
    const auto tree = documents::new_tree(loaded, false, in_ap242, unread);
    detail::declare_protocol(tree->own());
    return Document(std::make_shared<Data>(Data{tree, in_ap242}));
  });
}

}  // namespace stepgraph
