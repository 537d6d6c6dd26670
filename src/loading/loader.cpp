#include "loading/loader.hpp"

#include <algorithm>
#include <set>

#include "base/digest.hpp"
#include "base/encoding.hpp"
#include "exchange/part28.hpp"
#include "links/seals.hpp"
#include "loading/design_table.hpp"
#include "loading/handles.hpp"
#include "loading/store_loader.hpp"
#include "model/conformance.hpp"
#include "rdf/iri.hpp"
#include "rdf/read.hpp"
#include "schemas/choice.hpp"
#include "validate/derive.hpp"

namespace stepgraph::loading {
namespace {

std::string why_unreadable(std::string_view text) {
  const std::string start = base::lower(base::trim(base::without_byte_order_mark(text)).substr(0, 4096));
  if (start.empty()) return "the file is empty";
  if (start.starts_with("version https://git-lfs"))
    return "this is a Git LFS pointer, not the file itself; run `git lfs pull`";
  if (start.starts_with("<!doctype html") || start.starts_with("<html"))
    return "this is a web page, not a CAD file; download the raw file";
  if (start.starts_with('<') && (start.find("/bo_model") != start.npos || start.find("/domain_model") != start.npos))
    return "this is AP242 business object model XML (BO Model, or Domain Model), which is another model than Part 21's "
           "and Part 28's and is not read; export a STEP file";
  if (start.starts_with('<')) return "this is XML, but not Part 28, ifcXML or RDF/XML; OWL/XML is not read";
  if (start.starts_with("schema ") || start.starts_with("(*"))
    return "this is an EXPRESS schema; `stepgraph ontology` translates it, and --schema reads data with it";
  return "this is neither Part 21, which starts with ISO-10303-21;, nor RDF";
}

class Loader {
 public:
  Loader(const Options& options, Diagnostics& diagnostics, const Purpose& purpose)
      : given_(options), diagnostics_(diagnostics), purpose_(purpose), places_(options.reach, diagnostics) {}

  void load(const Input& input) {
    for (const Input& member : members_of(input)) {
      // A stored model keeps its IRIs, and the encoding that it was read in.
      const auto& stored = loading::stored_of(member);
      options_.encoding = stored ? stored->item.encoding : given_.encoding;
      base_ = stored && given_.base.empty() ? stored->item.base : "";
      load_member(member);
    }
    ++input_;
  }

  std::vector<Loaded> result() {
    std::vector<Loaded> all;
    for (auto& [key, one] : loaded_) {
      if (!linked_.contains(key)) all.push_back(std::move(one));
    }
    return all;
  }

 private:
  void load_member(const Input& input) {
    std::vector<links::Opened> files = enter(input, places_);
    const links::Opened* root = root_among(files, places_);
    if (root != nullptr) load_alone(*root);
    if (root == nullptr && files.size() == 1) load_alone(std::move(files.front()));
    std::size_t readable = root != nullptr || files.size() == 1 ? 1 : 0;
    for (links::Opened& file : std::span(files).first(files.size() == 1 ? 0 : files.size())) {
      if (linked_.contains(file.place.key) || (root != nullptr && root->place.key == file.place.key)) continue;
      const std::string problem = root != nullptr ? "no link leads to it from the archive's root" : load(file, false);
      readable += problem.empty() ? 1 : 0;
      if (!problem.empty()) diagnostics_.add({Severity::note, {file.name}, "skipped: " + problem});
    }
    if (readable == 0)
      throw Error({base::display_name(loading::path_of(input))}, "the archive holds no Part 21, Part 28 or RDF file");
  }

  void load_alone(links::Opened file) {
    const std::string problem = linked_.contains(file.place.key) ? "" : load(file, true);
    if (!problem.empty()) throw Error({file.name}, problem);
  }

  // Returns why not, if it is no kind of file that can be read. A table in an archive is likelier a parts list.
  std::string load(links::Opened& file, bool is_alone) {
    base::Log log(file.name);
    auto graph = std::make_shared<rdf::Graph>();
    const std::string name = base::lower(file.name);
    const bool is_table = is_alone && (name.ends_with(".csv") || name.ends_with(".tsv"));
    if (is_table) {
      read_design_table(file.bytes.view(), options_.encoding, *graph, log);
    } else if (exchange::looks_like_part28(base::narrowed(file.bytes).view())) {
      file.bytes = base::Bytes(exchange::part28_as_part21(
          file.bytes.view(), [&](const std::string& named) { return schema_for_xml(named, log); }, log));
      return add_model(file, "", std::move(log)), "";
    } else {
      const std::string encoding = narrow(file.bytes, options_, log);
      const std::string_view text = file.bytes.view();
      // An empty graph has no content to tell it by.
      const bool is_named_rdf = std::ranges::any_of(base::split(".ttl .nt .nq .trig", ' '),
                                                    [&](std::string_view ending) { return name.ends_with(ending); });
      auto format = rdf::detect_format(text);
      if (!format && is_named_rdf && !exchange::looks_like_part21(text)) format = Format::trig;
      // The header of a model may stand in a literal near the start of its RDF.
      if (exchange::looks_like_part21(text) && (!format || text.starts_with("<<<<<<<")))
        return add_model(file, encoding, std::move(log)), "";
      if (!format) return why_unreadable(text);
      rdf::read(text, *format, options_.base.empty() ? rdf::file_iri(file.name) : options_.base, *graph, log);
    }
    graph->finish();
    loaded_.emplace_back(file.place.key, LoadedGraph{file.name, std::move(graph), input_, is_table,
                                                     purpose_.keeps_text ? file.bytes : base::Bytes()});
    log.flush(diagnostics_, options_.strict);
    return {};
  }

  // XML names its attributes, so their order has to come from the schema.
  std::shared_ptr<const express::Schema> schema_for_xml(const std::string& named, const base::Log& log) {
    schemas::Library& library = loading::inside(options_.library);
    const schemas::Identified first = schemas::identify(named.substr(0, named.find('+')));
    if (options_.schema.empty() && !library.find(first)) {
      // What was written without a schema needs none.
      if (named == base::lower(named) && first.publication == nullptr && !named.empty())
        return schemas::Library::empty_schema(first).schema;
      throw Error({log.file()}, named.empty()
                                    ? "this XML names no schema; pass one with --schema"
                                    : fmt::format("XML can be read only with its schema, and {} is not at hand; {}",
                                                  base::upper(base::excerpt(named)), schemas::cure_for(first)));
    }
    base::Log substitutions;
    return schema_of({.schema = named}, options_, substitutions).schema;
  }

  void add_model(links::Opened& file, const std::string& encoding, base::Log log) {
    LoadedModel result{.name = file.name,
                       .base = base_,
                       .digest = base::checksum(file.bytes.view()),
                       .input = input_,
                       .encoding = encoding};
    links::Part part{{file.place, file.name, std::exchange(file.bytes, {})}, nullptr, std::move(log)};
    if (const auto first = names_by_digest_.find(result.digest); first != names_by_digest_.end())
      return diagnostics_.add(
          {Severity::note, {file.name}, fmt::format("the content is that of {}, so it counts once", first->second)});
    part.model = exchange::read_part21(part.file.bytes, {encoding, options_.threads, progress_of(options_, "reading")},
                                       part.log);
    const bool is_linked = links::has_links(*part.model);
    links::Population set(std::move(part), places_, [&](links::Opened& other, base::Log& its_log) {
      const std::string its_encoding = narrow(other.bytes, options_, its_log);
      if (!exchange::looks_like_part21(other.bytes.view())) throw Error("it is not Part 21");
      return exchange::read_part21(other.bytes, {its_encoding, options_.threads}, its_log);
    });
    if (purpose_.is_check) links::verify_signatures(set, purpose_.trust);
    set.parts.front().count = set.parts.front().model->instances().size();
    result.linked_paths = std::move(set.paths);
    result.model = is_linked ? set.flatten() : std::move(set.parts.front().model);
    if (set.parts.size() > 1) {
      std::string digests = result.digest;
      for (std::size_t i = 1; i < set.parts.size(); ++i) digests += base::checksum(set.parts[i].file.bytes.view());
      for (std::size_t i = 1; i < set.parts.size(); ++i) linked_.insert(set.parts[i].file.place.key);
      result.digest = base::checksum(digests);
    }
    names_by_digest_.emplace(result.digest, file.name);
    bind(result, set);
    loaded_.emplace_back(file.place.key, std::move(result));
  }

  void bind(LoadedModel& result, links::Population& set) {
    model::Model& model = *result.model;
    schemas::Choice choice =
        schemas::choose_schema(model, options_.schema, options_.extensions, loading::inside(options_.library),
                               set.parts.front().log, purpose_.is_check);
    result.schema = std::move(choice.schema);
    result.cure = choice.cure;
    model.bind(result.schema.schema);
    report_conflicts(result.schema, options_, diagnostics_);
    for (const model::Reference& unknown : validate::fill_in_constants(model)) {
      set.parts[unknown.source].log.error(
          unknown.at, "", "{} is neither defined in this file nor a constant of {}{}",
          model.interface.spelling_of(unknown), result.schema.id(),
          result.schema.entry.is_built_in() ? " in the built-in dictionary, which has none" : "");
    }
    for (const links::Problem& problem : set.problems) {
      if (!purpose_.is_check) set.parts[problem.source].log.warning(problem.at, problem.kind, "{}", problem.message);
    }
    if (purpose_.is_check) result.problems = std::move(set.problems);
    for (std::size_t i = 0; i < set.parts.size(); ++i) {
      links::Part& part = set.parts[i];
      base::Log misfits;
      if (purpose_.keeps_text) result.texts.push_back(part.file.bytes);
      if (!purpose_.is_check)
        model::conform(model, choice.cure, options_.threads, misfits,
                       model.instances().subspan(part.first, part.count));
      misfits.reword([&](const std::string& message) { return model.interface.with_own_numbers(message, i); });
      part.log.append(std::move(misfits));
      part.log.flush(diagnostics_, options_.strict);
    }
  }

  const Options& given_;
  Options options_ = given_;
  std::string base_;
  Diagnostics& diagnostics_;
  const Purpose& purpose_;
  links::Places places_;
  std::size_t input_ = 0;
  /// Each by the key of its place, as are the files that links have led to.
  std::vector<std::pair<std::string, Loaded>> loaded_;
  std::set<std::string> linked_;
  base::StringMap<std::string> names_by_digest_;
};

}  // namespace

std::vector<links::Opened> enter(const Input& input, links::Places& places) {
  const std::filesystem::path& path = loading::path_of(input);
  if (std::error_code ignored; loading::is_a_file(input) && std::filesystem::is_directory(path, ignored)) {
    const std::filesystem::path root = links::root_in(path);
    if (root.empty())
      throw Error({path.string()}, fmt::format("this is a folder with no {}; name its files", links::root_name));
    return places.enter(root.string(), base::Bytes::read(root), true);
  }
  return places.enter(base::display_name(path), loading::bytes_of(input), loading::is_a_file(input));
}

const links::Opened* root_among(const std::vector<links::Opened>& files, const links::Places& places) {
  if (files.size() < 2) return nullptr;
  const links::Opened* root = places.root_of(
      std::ranges::min(files, {}, [](const links::Opened& one) { return one.place.archive.size(); }).place.archive);
  return root != nullptr && links::is_root_name(root->name) ? root : nullptr;
}

std::string narrow(base::Bytes& bytes, const Options& options, base::Log& log) {
  const auto wide = base::wide_encoding(bytes.view());
  const bool is_given_wide = !options.encoding.empty() && !base::Decoder(options.encoding).extends_ascii();
  if (wide && !is_given_wide) log.warning({1, 1}, "", "the file is in {}, which few other programs can read", *wide);
  if (!wide && !is_given_wide) return options.encoding;
  base::Decoder::Result decoded = base::Decoder(wide ? *wide : options.encoding).decode(bytes.view());
  if (!decoded.exact) log.warning({1, 1}, "", "bytes that do not fit the file's encoding became U+FFFD");
  bytes = base::Bytes(std::move(decoded.text));
  return {};
}

std::vector<Loaded> read_all(std::span<const Input> inputs, const Options& options, Diagnostics& diagnostics,
                             const Purpose& purpose) {
  Loader loader(options, diagnostics, purpose);
  for (const Input& input : inputs) loader.load(input);
  return loader.result();
}

}  // namespace stepgraph::loading
