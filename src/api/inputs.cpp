#include "api/inputs.hpp"

#include <xxhash.h>

#include <algorithm>

#include "api/access.hpp"
#include "base/encoding.hpp"
#include "exchange/archive.hpp"
#include "exchange/part21.hpp"
#include "mapping/rebuild.hpp"
#include "model/conformance.hpp"
#include "rdf/iri.hpp"
#include "rdf/read.hpp"
#include "schemas/choice.hpp"

namespace stepgraph::api {
namespace {

std::string why_unreadable(std::string_view text) {
  const std::string start = base::lower(base::trim(base::without_byte_order_mark(text)).substr(0, 4096));
  if (start.empty()) return "the file is empty";
  if (start.starts_with("version https://git-lfs"))
    return "this is a Git LFS pointer, not the file itself; run `git lfs pull`";
  if (start.starts_with("<!doctype html") || start.starts_with("<html"))
    return "this is a web page, not a CAD file; download the raw file";
  if (start.starts_with('<')) return "this is XML but not RDF/XML; Part 28, ifcXML and OWL/XML are not read";
  if (start.starts_with("schema ") || start.starts_with("(*"))
    return "this is an EXPRESS schema; `stepgraph ontology` translates it, and --schema reads data with it";
  return "this is neither Part 21, which starts with ISO-10303-21;, nor RDF";
}

class Loader {
 public:
  Loader(const Options& options, Diagnostics& diagnostics) : options_(options), diagnostics_(diagnostics) {}

  std::vector<Loaded> loaded;

  void load(const Input& input) {
    const std::string name = base::display_name(Access::path_of(input));
    std::vector<exchange::Member> members = exchange::unpack({name, Access::bytes_of(input)}, diagnostics_);
    const std::size_t before = loaded.size();
    for (exchange::Member& member : members) {
      const std::string problem = load(member);
      if (problem.empty()) continue;
      if (members.size() == 1) throw Error({member.name}, problem);
      diagnostics_.add({Severity::note, {member.name}, "skipped: " + problem});
    }
    if (loaded.size() == before) throw Error({name}, "the archive holds no Part 21 or RDF file");
  }

 private:
  // Returns why not, if it is no kind of file that can be read.
  std::string load(exchange::Member& member) {
    base::Log log(member.name);
    std::string encoding = options_.encoding;
    const auto wide = base::wide_encoding(member.bytes.view());
    const bool is_given_wide = !encoding.empty() && !base::Decoder(encoding).extends_ascii();
    if (wide && !is_given_wide) log.warning({1, 1}, "", "the file is in {}, which few other programs can read", *wide);
    if (wide || is_given_wide) {
      base::Decoder::Result decoded = base::Decoder(wide ? *wide : encoding).decode(member.bytes.view());
      if (!decoded.exact) log.warning({1, 1}, "", "bytes that do not fit the file's encoding became U+FFFD");
      member.bytes = base::Bytes(std::move(decoded.text));
      encoding.clear();
    }

    const std::string_view text = member.bytes.view();
    const auto format = rdf::detect_format(text);
    // The header of a model may stand in a literal near the start of its RDF.
    if (exchange::looks_like_part21(text) && (!format || text.starts_with("<<<<<<<"))) {
      loaded.emplace_back(load_model(member, encoding, log));
    } else if (format) {
      auto graph = std::make_unique<rdf::Graph>();
      rdf::read(text, *format, options_.base.empty() ? rdf::file_iri(member.name) : options_.base, *graph, log);
      graph->finish();
      loaded.emplace_back(LoadedGraph{member.name, std::move(graph)});
    } else {
      return why_unreadable(text);
    }
    log.flush(diagnostics_, options_.strict);
    return {};
  }

  LoadedModel load_model(exchange::Member& member, const std::string& encoding, base::Log& log) {
    LoadedModel result{member.name};
    const base::Bytes bytes = std::exchange(member.bytes, {});
    result.model = exchange::read_part21(bytes, {encoding, options_.threads, progress_of(options_, "reading")}, log);
    result.digest = fmt::format("{:016x}", XXH3_64bits(bytes.view().data(), bytes.view().size()));
    schemas::Choice choice = schemas::choose_schema(*result.model, options_.schema, Access::of(options_.library), log);
    result.schema = std::move(choice.schema);
    result.model->bind(result.schema.schema);
    model::conform(*result.model, choice.cure, options_.threads, log);
    return result;
  }

  const Options& options_;
  Diagnostics& diagnostics_;
};

// Where several models would share a base, each gets its digest in it.
void assign_bases(std::vector<Loaded>& all, const std::string& pattern) {
  const auto count =
      std::ranges::count_if(all, [](const Loaded& one) { return std::holds_alternative<LoadedModel>(one); });
  const bool must_differ = count > 1 && pattern.find("{digest}") == std::string::npos;
  const std::string stem = pattern.substr(0, pattern.find_last_not_of("#/") + 1);
  for (Loaded& one : all) {
    if (auto* model = std::get_if<LoadedModel>(&one)) {
      const bool has_fragment = stem.find('#') != std::string::npos;
      model->base = mapping::fill(must_differ ? stem + (has_fragment ? "{digest}_" : "/{digest}#") : pattern,
                                  {{"digest", model->digest}});
    }
  }
}

}  // namespace

mapping::Settings settings_of(const std::string& mapping) {
  return mapping::Settings::load(mapping.empty() ? "ontostep" : mapping);
}

std::vector<Loaded> load(std::span<const Input> inputs, const Options& options, const mapping::Settings& settings,
                         Diagnostics& diagnostics) {
  if (!options.base.empty() && !rdf::is_absolute_iri(options.base)) {
    throw Error(fmt::format("the base '{}' is not an absolute IRI without spaces, such as https://example.org/part#",
                            options.base));
  }
  Loader loader(options, diagnostics);
  for (const Input& input : inputs) loader.load(input);
  assign_bases(loader.loaded, options.base.empty() ? settings.namespaces.base : options.base);
  return std::move(loader.loaded);
}

LoadedModel rebuild(const LoadedGraph& loaded, const Options& options, const mapping::Settings& settings,
                    Diagnostics& diagnostics) {
  const std::vector<mapping::Origin> origins = mapping::origins_of(*loaded.graph);
  if (origins.size() > 1)
    throw Error({loaded.name},
                fmt::format("this graph holds {} models, and only one can be rebuilt at a time", origins.size()));
  const mapping::Origin origin = origins.empty() ? mapping::Origin() : origins.front();
  if (origin.schema.empty() && options.schema.empty()) {
    throw Error({loaded.name}, "this graph does not say which schema its instances have; name it with --schema");
  }

  const bool is_given = origin.mapping.empty() || (!options.mapping.empty() && origin.mapping == settings.name);
  if (!is_given && !mapping::Settings::is_built_in(origin.mapping)) {
    throw Error({loaded.name},
                fmt::format("this was written with the mapping '{}'; pass its file with --mapping", origin.mapping));
  }
  const mapping::Settings written_with = is_given ? settings : settings_of(origin.mapping);
  if (!written_with.round_trip) {
    throw Error({loaded.name}, fmt::format("the mapping '{}' has no way back to Part 21; ontostep and compact have",
                                           written_with.name));
  }

  schemas::Library& library = Access::of(options.library);
  const schemas::Identified named = schemas::identify(origin.schema);
  LoadedModel result{loaded.name};
  base::Log log(loaded.name);
  if (!options.schema.empty()) {
    result.schema = library.open(options.schema, origin.file_schemas);
  } else if (!origin.needs_schema && !library.find(named)) {
    result.schema = schemas::Library::empty_schema(named);
  } else {
    // The name is the graph's, so it must not reach a file.
    result.schema = library.open_named(origin.schema);
    if (result.schema.entry.id != origin.schema)
      log.warning({}, "", "this was written with {}; read as {}", origin.schema, result.schema.entry.id);
  }
  result.model =
      mapping::rebuild(*loaded.graph, origin, mapping::Vocabulary(result.schema, written_with, Profile::dl), log);
  model::conform(*result.model, "they are written back as they came", options.threads, log);
  result.base = !options.base.empty()  ? options.base
                : !origin.base.empty() ? origin.base
                                       : mapping::fill(settings.namespaces.base, {{"digest", "rebuilt"}});
  log.flush(diagnostics, options.strict);
  return result;
}

base::Progress progress_of(const Options& options, std::string_view activity) {
  if (!options.progress) return {};
  return [&options, activity](double fraction) { options.progress(activity, fraction); };
}

}  // namespace stepgraph::api
