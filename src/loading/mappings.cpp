#include "loading/mappings.hpp"

#include "loading/recording.hpp"
#include "mapping/ifcowl.hpp"

namespace stepgraph::loading {
namespace {

std::string or_default(const std::string& mapping) { return mapping.empty() ? "ontostep" : mapping; }

}  // namespace

mapping::Settings settings_of(const std::string& mapping) {
  const std::string name = or_default(mapping);
  if (!mapping::Settings::is_built_in(name)) record_shared_file(name);
  return mapping::Settings::load(name);
}

mapping::Settings settings_of(const Options& options) {
  const mapping::Settings settings = settings_of(options.mapping);
  return options.derived ? settings.with_derived() : settings;
}

mapping::Settings written_with(const mapping::Origin& origin, const Options& options, const std::string& graph_name) {
  if (constexpr std::string_view mark = mapping::Settings::derived_mark; origin.mapping.ends_with(mark)) {
    mapping::Origin plain = origin;
    plain.mapping.resize(plain.mapping.size() - mark.size());
    return written_with(plain, options, graph_name).with_derived();
  }
  mapping::Settings given = settings_of(options.mapping);
  if (origin.mapping.empty()) return given;
  if (origin.mapping != given.name && !mapping::Settings::is_built_in(origin.mapping)) {
    throw Error({graph_name},
                fmt::format("this was written with the mapping '{}'; pass its file with --mapping", origin.mapping));
  }
  mapping::Settings settings = origin.mapping == given.name ? std::move(given) : settings_of(origin.mapping);
  settings.chosen_namespace = origin.space;
  return settings;
}

std::vector<mapping::Origin> origins_in(const rdf::Graph& graph, const Options& options) {
  std::vector<mapping::Origin> origins = mapping::origins_of(graph);
  const bool is_ifcowl = options.mapping.substr(0, options.mapping.find('=')) == mapping::ifcowl_mapping;
  return origins.empty() && is_ifcowl ? mapping::ifcowl_origins_of(graph) : origins;
}

std::string mapping_mark(const Options& options) {
  const std::string name = or_default(options.mapping);
  return mapping::Settings::is_built_in(name) ? name : FileState::of(name).content;
}

}  // namespace stepgraph::loading
