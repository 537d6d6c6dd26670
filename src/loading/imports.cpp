#include "loading/imports.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "loading/inputs.hpp"
#include "loading/mappings.hpp"
#include "loading/recording.hpp"
#include "mapping/abox_header.hpp"
#include "mapping/catalog.hpp"
#include "mapping/ifcowl.hpp"
#include "mapping/rebuild.hpp"
#include "rdf/iri.hpp"

namespace stepgraph::loading {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> objects_along(const rdf::Graph& graph, std::string_view property) {
  const rdf::Graph::Id predicate = graph.terms().find(rdf::iri(property));
  std::vector<std::string> iris;
  if (predicate == rdf::Dictionary::none) return iris;
  for (const rdf::Graph::Statement& statement : graph.statements()) {
    if (statement.predicate == predicate) iris.emplace_back(graph.terms().term(statement.object).value);
  }
  return iris;
}

// Files differ in whether they end an ontology's IRI in a mark.
std::string ontology_key(std::string_view iri) { return std::string(iri.substr(0, iri.find_last_not_of("#/") + 1)); }

std::set<std::string> keys_of(const LoadedGraph& loaded) {
  const rdf::Graph& graph = *loaded.graph;
  std::set<std::string> keys{rdf::file_iri(loaded.name)};
  for (const std::string& version : objects_along(graph, std::string(rdf::ns::owl) + "versionIRI"))
    keys.insert(ontology_key(version));
  const rdf::Graph::Id type = graph.terms().find(rdf::iri(rdf::rdf_type));
  const rdf::Graph::Id ontology = graph.terms().find(rdf::iri(rdf::owl_ontology));
  for (const rdf::Graph::Statement& statement : graph.statements()) {
    if (statement.predicate == type && statement.object == ontology)
      keys.insert(ontology_key(graph.terms().term(statement.subject).value));
  }
  return keys;
}

// The TBoxes of schemas and the product ontologies are built in, and W3C's own vocabularies are part of the reasoner.
bool needs_no_file(const std::string& iri) {
  static const std::set<std::string> of_w3c{ontology_key(rdf::ns::owl),       ontology_key(rdf::ns::rdf),
                                            ontology_key(rdf::ns::rdfs),      "http://www.w3.org/ns/shacl",
                                            "http://www.w3.org/2003/11/swrl", "http://www.w3.org/2003/11/swrlb"};
  return (iri.starts_with("urn:stepgraph:") && !iri.starts_with("urn:stepgraph:model:")) ||
         of_w3c.contains(ontology_key(iri));
}

std::optional<fs::path> path_named_by(std::string_view iri) {
  for (const std::string_view start : {"file://localhost/", "file:///", "file:/"}) {
    if (iri.starts_with(start)) return rdf::percent_decoded(iri.substr(start.size() - 1));
  }
  return std::nullopt;
}

bool is_named_like_an_ontology(const fs::path& path) {
  const std::optional<FileFormat> format = format_named_by(path);
  return format == FileFormat::turtle || format == FileFormat::rdf_xml || format == FileFormat::owl_functional ||
         format == FileFormat::json_ld || path.extension() == ".owx";
}

class Importer {
 public:
  Importer(std::vector<Loaded>& all, std::set<std::string> at_hand, const Options& options, Diagnostics& diagnostics)
      : all_(all), at_hand_(std::move(at_hand)), options_(options), diagnostics_(diagnostics), homes_(all.size()) {
    // That one is for the models.
    options_.base.clear();
  }

  void run() {
    for (std::size_t i = 0; i < all_.size(); ++i) {
      const auto* graph = std::get_if<LoadedGraph>(&all_[i]);
      if (graph == nullptr) continue;
      for (const std::string& iri : objects_along(*graph->graph, rdf::owl_imports)) {
        if (!needs_no_file(iri) && !is_at_hand(iri)) follow(iri, i);
      }
    }
  }

 private:
  bool is_at_hand(const std::string& iri) {
    for (; known_ < all_.size(); ++known_) {
      if (const auto* model = std::get_if<LoadedModel>(&all_[known_])) {
        at_hand_.insert(mapping::ontology_of_base(model->base));
      } else {
        at_hand_.merge(keys_of(std::get<LoadedGraph>(all_[known_])));
      }
    }
    return at_hand_.contains(ontology_key(iri));
  }

  void follow(const std::string& iri, std::size_t index) {
    const LoadedGraph importer = std::get<LoadedGraph>(all_[index]);
    // Under a team's own mapping, a converted model imports its TBox by any name.
    const bool is_a_converted_model = !origins_in(*importer.graph, options_).empty();
    std::string reason =
        "no input, catalog-v001.xml or file in its folder has it, and nothing is downloaded; give its file as an input";
    if (mapping::ifcowl_namespace_of(iri) && !mapping::ifcowl_origins_of(*importer.graph).empty())
      reason += ", or pass --mapping ifcowl";
    std::error_code absent;
    try {
      if (fs::is_regular_file(importer.name, absent)) {
        const fs::path folder = fs::absolute(importer.name).parent_path();
        const fs::path home = homes_[index].empty() ? fs::weakly_canonical(folder) : homes_[index];
        if (const std::optional<fs::path> path = locate(iri, folder)) {
          if (path->filename().string().find(".tbox.") == std::string::npos) add(*path, home, importer.input);
          at_hand_.insert(ontology_key(iri));
          return;
        }
      }
      if (is_a_converted_model) return;
    } catch (const Error& error) {
      if (error.kind() == Error::Kind::cancelled) throw;
      reason = error.diagnostic().location.file.empty() ? error.diagnostic().message : error.what();
    }
    diagnostics_.add({options_.strict ? Severity::error : Severity::warning,
                      {importer.name},
                      fmt::format("the import <{}> is left out: {}", base::printable(iri), reason)});
  }

  std::optional<fs::path> locate(const std::string& iri, const fs::path& folder) const {
    record_shared_file(folder / mapping::catalog_name);
    const std::optional<std::string> entry = mapping::look_up_in_catalog(folder, iri);
    std::error_code absent;
    for (const std::string& address : {entry.value_or(iri), iri}) {
      std::optional<fs::path> path = path_named_by(address);
      if (path) record_shared_file(*path);
      if (path && fs::is_regular_file(*path, absent)) return path;
    }
    return neighbour_that_is(iri, folder);
  }

  std::optional<fs::path> neighbour_that_is(const std::string& iri, const fs::path& folder) const {
    constexpr std::size_t header_size = std::size_t{16} << 10;
    std::set<fs::path> paths;
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
      if (entry.is_regular_file(ignored) && !entry.is_symlink(ignored) && is_named_like_an_ontology(entry.path()))
        paths.insert(entry.path());
    }
    for (const fs::path& path : paths) {
      Diagnostics of_a_stranger;
      try {
        const base::Bytes bytes = base::Bytes::read(path);
        if (bytes.view().substr(0, header_size).find(ontology_key(iri)) == std::string_view::npos) continue;
        if (keys_of(read(path, of_a_stranger)).contains(ontology_key(iri))) return path;
      } catch (const Error& error) {
        // A neighbour that cannot be read is not known to be the one.
        if (error.kind() == Error::Kind::cancelled) throw;
      }
    }
    return std::nullopt;
  }

  LoadedGraph read(const fs::path& path, Diagnostics& diagnostics) const {
    const Input input = Input::file(path);
    std::vector<Loaded> loaded = load({&input, 1}, options_, settings_of(options_), diagnostics);
    if (loaded.size() != 1 || !std::holds_alternative<LoadedGraph>(loaded.front()))
      throw Error({path.string()}, "this is no ontology");
    return std::get<LoadedGraph>(std::move(loaded.front()));
  }

  // A file from somebody else must not bring other files of this machine into an answer.
  void add(const fs::path& path, const fs::path& home, std::size_t input) {
    const fs::path real = fs::weakly_canonical(path);
    if (!links::is_within_reach(real, home, options_.reach))
      throw Error(fmt::format("{} is outside this file's folder; --allow-path FOLDER allows that", real.string()));
    if (is_at_hand(rdf::file_iri(real))) return;
    LoadedGraph imported = read(real, diagnostics_);
    imported.input = input;
    all_.emplace_back(std::move(imported));
    homes_.push_back(home);
  }

  std::vector<Loaded>& all_;
  std::set<std::string> at_hand_;
  /// The names of so many of `all_` are in `at_hand_`.
  std::size_t known_ = 0;
  Options options_;
  Diagnostics& diagnostics_;
  /// For each that was imported, this is the folder of the input that led to it.
  std::vector<fs::path> homes_;
};

}  // namespace

void add_imports(std::vector<Loaded>& all, std::set<std::string> at_hand, const Options& options,
                 Diagnostics& diagnostics) {
  Importer(all, std::move(at_hand), options, diagnostics).run();
}

}  // namespace stepgraph::loading
