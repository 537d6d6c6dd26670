#include "loading/inputs.hpp"

#include "base/boundary.hpp"
#include "loading/loader.hpp"
#include "loading/schema_lookup.hpp"
#include "mapping/ifcowl.hpp"
#include "model/conformance.hpp"
#include "rdf/iri.hpp"
#include "schemas/dictionary.hpp"
#include "validate/derive.hpp"

namespace stepgraph::loading {
namespace {

void assign_bases(std::vector<Loaded>& all, const std::string& pattern) {
  std::vector<LoadedModel*> models;
  for (Loaded& loaded : all) {
    if (auto* model = std::get_if<LoadedModel>(&loaded)) models.push_back(model);
  }
  const std::string distinct = models.size() > 1 ? with_digest(pattern) : pattern;
  for (LoadedModel* model : models) {
    if (model->base.empty()) model->base = mapping::fill(distinct, {{"digest", model->digest}});
  }
}

std::string base_after_rebuilding(const mapping::Origin& origin, const Options& options,
                                  const mapping::Settings& settings) {
  if (!options.base.empty()) return options.base;
  if (!origin.base.empty()) return origin.base;
  return mapping::fill(settings.namespaces.base, {{"digest", "rebuilt"}});
}

LoadedModel rebuild(const LoadedGraph& loaded, const Options& options, Diagnostics& diagnostics,
                    const Purpose& purpose) {
  std::vector<mapping::Origin> origins = mapping::origins_of(*loaded.graph);
  if (origins.empty()) origins = mapping::ifcowl_origins_of(*loaded.graph);
  if (origins.size() > 1) {
    throw Error({loaded.name},
                fmt::format("this graph holds {} models, and only one can be rebuilt at a time", origins.size()));
  }
  const mapping::Origin origin = origins.empty() ? mapping::Origin() : origins.front();
  const mapping::Settings settings = written_with(origin, options, loaded.name);
  if (!settings.round_trip) {
    throw Error(
        {loaded.name},
        fmt::format("the mapping '{}' has no way back to Part 21; ontostep, compact and ifcowl have", settings.name));
  }

  base::Log log(loaded.name);
  LoadedModel result{.name = loaded.name,
                     .schema = schema_of(origin, options, log),
                     .base = base_after_rebuilding(origin, options, settings),
                     .input = loaded.input,
                     .cure = "pass a schema that has its entities with --schema",
                     .naming = mapping::InstanceNaming::of(settings)};
  const mapping::Vocabulary vocabulary(result.schema, settings, Profile::dl);
  result.model = mapping::rebuild(*loaded.graph, origin, vocabulary, log);
  if (!purpose.is_check) model::conform(*result.model, "they are written back as they came", options.threads, log);
  log.flush(diagnostics, options.strict);
  return result;
}

}  // namespace

std::vector<Loaded> load(std::span<const Input> inputs, const Options& options, const mapping::Settings& settings,
                         Diagnostics& diagnostics, const Purpose& purpose) {
  if (!options.base.empty() && !rdf::is_absolute_iri(base::replace_all(options.base, "{digest}", "0"))) {
    throw Error(fmt::format("the base '{}' is not an absolute IRI without spaces, such as https://example.org/part#",
                            options.base));
  }
  std::vector<Loaded> loaded = read_all(inputs, options, diagnostics, purpose);
  assign_bases(loaded, options.base.empty() ? settings.namespaces.base : options.base);
  for (Loaded& input : loaded) {
    if (auto* model = std::get_if<LoadedModel>(&input)) model->naming = mapping::InstanceNaming::of(settings);
  }
  return loaded;
}

LoadedModel as_model(Loaded loaded, const Options& options, Diagnostics& diagnostics, const Purpose& purpose) {
  if (const auto* graph = std::get_if<LoadedGraph>(&loaded)) return rebuild(*graph, options, diagnostics, purpose);
  return std::get<LoadedModel>(std::move(loaded));
}

LoadedModel read_model(const Input& input, const Options& options, Diagnostics& diagnostics) {
  std::vector<Loaded> loaded = load({&input, 1}, options, settings_of(options.mapping), diagnostics);
  if (loaded.empty()) refuse_as_empty({&input, 1});
  if (loaded.size() > 1) throw Error({name_of(input)}, fmt::format("this holds {} models, not one", loaded.size()));
  return as_model(std::move(loaded.front()), options, diagnostics);
}

void derive(LoadedModel& loaded, const Options& options, Diagnostics& diagnostics) {
  if (!options.derived) return;
  base::Log log(loaded.name);
  if (const schemas::Entry& entry = loaded.schema.entry; entry.is_built_in()) {
    const std::string_view lack =
        schemas::is_partial(entry) ? "derives nothing" : "gives inverse attributes, but derives no values";
    log.warning({}, "", "the built-in dictionary {}; `stepgraph schema fetch {}` gets the whole schema", lack,
                entry.id);
  }
  validate::add_derived(*loaded.model, {}, log);
  log.flush(diagnostics, options.strict);
}

std::string with_digest(const std::string& pattern) {
  if (pattern.find("{digest}") != std::string::npos) return pattern;
  const std::string stem = pattern.substr(0, pattern.find_last_not_of("#/") + 1);
  const bool has_fragment = stem.find('#') != std::string::npos;
  return stem + (has_fragment ? "{digest}_" : "/{digest}#");
}

base::Progress progress_of(const Options& options, std::string_view activity) {
  if (!options.progress) return {};
  return [&options, activity](double fraction) { base::call_back([&] { options.progress(activity, fraction); }); };
}

}  // namespace stepgraph::loading
