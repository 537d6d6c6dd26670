#include "loading/inputs.hpp"

#include <algorithm>

#include "base/boundary.hpp"
#include "loading/handles.hpp"
#include "loading/loader.hpp"
#include "model/conformance.hpp"
#include "rdf/iri.hpp"
#include "validate/derive.hpp"

namespace stepgraph::loading {
namespace {

void assign_bases(std::vector<Loaded>& all, const std::string& pattern) {
  const auto count =
      std::ranges::count_if(all, [](const Loaded& one) { return std::holds_alternative<LoadedModel>(one); });
  for (Loaded& one : all) {
    auto* model = std::get_if<LoadedModel>(&one);
    if (model != nullptr && model->base.empty())
      model->base = mapping::fill(count > 1 ? with_digest(pattern) : pattern, {{"digest", model->digest}});
  }
}

}  // namespace

std::string with_digest(const std::string& pattern) {
  if (pattern.find("{digest}") != std::string::npos) return pattern;
  const std::string stem = pattern.substr(0, pattern.find_last_not_of("#/") + 1);
  return stem + (stem.find('#') != std::string::npos ? "{digest}_" : "/{digest}#");
}

void report_conflicts(const schemas::LoadedSchema& schema, const Options& options, Diagnostics& diagnostics) {
  if (schema.conflicts.empty()) return;
  Diagnostic first = schema.conflicts.front();
  first.repeats = schema.conflicts.size() - 1;
  first.severity = options.strict ? Severity::error : first.severity;
  if (std::ranges::count(diagnostics.all(), first.message, &Diagnostic::message) == 0) diagnostics.add(first);
}

schemas::LoadedSchema open_schema(const std::string& name_or_file, const Options& options, Diagnostics& diagnostics) {
  schemas::LoadedSchema schema = loading::inside(options.library.open(name_or_file, options.extensions));
  report_conflicts(schema, options, diagnostics);
  return schema;
}

mapping::Settings settings_of(const std::string& mapping) {
  return mapping::Settings::load(mapping.empty() ? "ontostep" : mapping);
}

mapping::Settings settings_of(const Options& options) {
  return options.derived ? settings_of(options.mapping).with_derived() : settings_of(options.mapping);
}

void derive(LoadedModel& loaded, const Options& options, Diagnostics& diagnostics) {
  if (!options.derived) return;
  base::Log log(loaded.name);
  if (const schemas::Entry& entry = loaded.schema.entry; entry.is_built_in())
    log.warning({}, "", "the built-in dictionary derives nothing; `stepgraph schema fetch {}` gets the whole schema",
                entry.id);
  validate::add_derived(*loaded.model, {}, log);
  log.flush(diagnostics, options.strict);
}

std::vector<Loaded> load(std::span<const Input> inputs, const Options& options, const mapping::Settings& settings,
                         Diagnostics& diagnostics, const Purpose& purpose) {
  if (!options.base.empty() && !rdf::is_absolute_iri(base::replace_all(options.base, "{digest}", "0"))) {
    throw Error(fmt::format("the base '{}' is not an absolute IRI without spaces, such as https://example.org/part#",
                            options.base));
  }
  std::vector<Loaded> loaded = read_all(inputs, options, diagnostics, purpose);
  assign_bases(loaded, options.base.empty() ? settings.namespaces.base : options.base);
  return loaded;
}

schemas::LoadedSchema schema_of(const mapping::Origin& origin, const Options& options, base::Log& log) {
  schemas::Library& library = loading::inside(options.library);
  const std::vector<schemas::Entry> given = library.find_extensions(options.extensions);
  if (!options.schema.empty()) return library.extend(library.open(options.schema, origin.file_schemas), given);
  if (origin.schema.empty())
    throw Error({log.file()}, "this graph does not say which schema its instances have; name it with --schema");
  std::vector<std::string_view> names = base::split(origin.schema, '+');
  std::erase_if(names, [&](std::string_view name) { return std::ranges::count(given, name, &schemas::Entry::id) > 0; });
  const schemas::Identified named = schemas::identify(names.empty() ? "" : names.front());
  if (!origin.needs_schema && !library.find(named)) return schemas::Library::empty_schema(named);
  // The name is the graph's, so it must not reach a file.
  schemas::LoadedSchema schema = library.extend(library.open_named(base::join(names, "+")), given);
  if (schema.id() != origin.schema)
    log.warning({}, "", "this was written with {}; read as {}", origin.schema, schema.id());
  return schema;
}

mapping::Settings written_with(const mapping::Origin& origin, const Options& options, const base::Log& log) {
  if (constexpr std::string_view mark = mapping::Settings::derived_mark; origin.mapping.ends_with(mark)) {
    mapping::Origin plain = origin;
    plain.mapping.resize(plain.mapping.size() - mark.size());
    return written_with(plain, options, log).with_derived();
  }
  mapping::Settings given = settings_of(options.mapping);
  if (origin.mapping.empty() || origin.mapping == given.name) return given;
  if (mapping::Settings::is_built_in(origin.mapping)) return settings_of(origin.mapping);
  throw Error({log.file()},
              fmt::format("this was written with the mapping '{}'; pass its file with --mapping", origin.mapping));
}

LoadedModel rebuild(const LoadedGraph& loaded, const Options& options, Diagnostics& diagnostics,
                    const Purpose& purpose) {
  const std::vector<mapping::Origin> origins = mapping::origins_of(*loaded.graph);
  if (origins.size() > 1)
    throw Error({loaded.name},
                fmt::format("this graph holds {} models, and only one can be rebuilt at a time", origins.size()));
  const mapping::Origin origin = origins.empty() ? mapping::Origin() : origins.front();
  base::Log log(loaded.name);
  const mapping::Settings settings = written_with(origin, options, log);
  if (!settings.round_trip) {
    throw Error({loaded.name},
                fmt::format("the mapping '{}' has no way back to Part 21; ontostep and compact have", settings.name));
  }

  LoadedModel result{.name = loaded.name, .schema = schema_of(origin, options, log)};
  result.model =
      mapping::rebuild(*loaded.graph, origin, mapping::Vocabulary(result.schema, settings, Profile::dl), log);
  result.cure = "pass a schema that has its entities with --schema";
  if (!purpose.is_check) model::conform(*result.model, "they are written back as they came", options.threads, log);
  result.base = !options.base.empty()  ? options.base
                : !origin.base.empty() ? origin.base
                                       : mapping::fill(settings.namespaces.base, {{"digest", "rebuilt"}});
  log.flush(diagnostics, options.strict);
  return result;
}

LoadedModel read_model(const Input& input, const Options& options, Diagnostics& diagnostics) {
  std::vector<Loaded> loaded = load({&input, 1}, options, settings_of(options.mapping), diagnostics);
  if (loaded.empty()) refuse_as_empty({&input, 1});
  if (loaded.size() > 1) throw Error({name_of(input)}, fmt::format("this holds {} models, not one", loaded.size()));
  if (const auto* graph = std::get_if<LoadedGraph>(&loaded.front())) return rebuild(*graph, options, diagnostics);
  return std::get<LoadedModel>(std::move(loaded.front()));
}

void merge_into(rdf::Graph& merged, const rdf::Graph& graph) {
  const std::size_t mark = merged.statements().size();
  const rdf::Dictionary& terms = graph.terms();
  const auto own = [&](rdf::Graph::Id id, std::string& label) {
    return terms.term(id).is_blank() ? rdf::blank(label = fmt::format("g{}b{}", mark, id)) : terms.term(id);
  };
  std::string subject, object;
  for (const rdf::Graph::Statement& one : graph.statements()) {
    if (terms.term(one.predicate).value != rdf::owl_imports)
      merged.add({own(one.subject, subject), terms.term(one.predicate), own(one.object, object)});
  }
}

base::Progress progress_of(const Options& options, std::string_view activity) {
  if (!options.progress) return {};
  return [&options, activity](double fraction) { options.progress(activity, fraction); };
}

}  // namespace stepgraph::loading
