#include "base/numbers.hpp"
#include "design/design.hpp"
#include "documents/documents.hpp"

namespace stepgraph {
namespace {

using toolbox::detail::File;

void attach_to(const std::vector<File*>& files, std::vector<loading::Loaded> all,
               const std::vector<std::filesystem::path>& rules, const Options& options, Diagnostics& diagnostics) {
  for (File* file : files) {
    file->attached.clear();
    all.emplace_back(loading::LoadedModel{file->name, file->model, file->schema, file->base});
  }
  dataset::Knowledge knowledge(std::move(all), {{options}, Inference::owl, TBox::imported, {}, false, rules},
                               diagnostics);
  design::warn_of_design(knowledge, diagnostics);
  const auto rows = knowledge.rows_of(R"(SELECT DISTINCT ?a ?kind ?text {
    { ?a cpm:artifactHasAspect ?b . ?b a cpm:Function BIND("function" AS ?kind) } UNION { ?a cpm:satisfies ?b BIND("requirement" AS ?kind) }
    UNION {
      ?c a cpm:Connection ; cpm:artifactAssociation2Artifact ?a, ?b FILTER(?a != ?b) FILTER NOT EXISTS { ?a owl:sameAs ?b }
      OPTIONAL { VALUES (?class ?word) { (cpm:FixedConnection "fixed") (cpm:MovableConnection "movable")
                                         (cpm:IntermittentConnection "intermittent") } ?c a ?class }
      BIND(CONCAT(COALESCE(?word, "unspecified"), " connection") AS ?kind)
    }
    OPTIONAL { ?b cpm:hasName ?name } OPTIONAL { ?b rdfs:label ?name }
    OPTIONAL { ?b step:product_has_name/step:toString? ?name FILTER isLiteral(?name) }
    BIND(COALESCE(?name, REPLACE(STR(?b), ".*[#/]", ""), "unnamed") AS ?text) })");
  for (const auto& row : rows) {
    for (File* file : files) {
      const auto id = row[0].starts_with(file->base + "i") ? base::parse_integer(row[0].substr(file->base.size() + 1))
                                                           : std::nullopt;
      if (id) file->attached[static_cast<std::uint64_t>(*id)].emplace(row[1], row[2]);
    }
  }
}

}  // namespace

namespace toolbox {

std::vector<Document> Document::open_all(const std::vector<Input>& inputs,
                                         const std::vector<std::filesystem::path>& rules, const Options& options,
                                         Diagnostics& diagnostics) {
  std::vector<Document> opened;
  std::vector<loading::Loaded> designs;
  std::vector<File*> files;
  for (loading::Loaded& loaded : loading::load(inputs, options, loading::settings_of(options), diagnostics)) {
    if (design::is_design(loaded)) {
      designs.push_back(std::move(loaded));
      continue;
    }
    const auto* graph = std::get_if<loading::LoadedGraph>(&loaded);
    const loading::LoadedModel model =
        graph != nullptr ? loading::rebuild(*graph, options, diagnostics) : std::get<loading::LoadedModel>(loaded);
    const bool is_a_file = graph == nullptr && loading::is_a_file(inputs[model.input]);
    opened.push_back(
        Document(std::make_shared<Data>(Data{documents::new_tree(model, is_a_file, options, diagnostics), options})));
    for (const auto& file : opened.back().data_->tree->files) files.push_back(file.get());
  }
  if (opened.empty()) throw Error("none of the inputs is a CAD file");
  if (!designs.empty() || !rules.empty()) attach_to(files, std::move(designs), rules, options, diagnostics);
  return opened;
}

void Document::attach(const std::vector<Input>& design, const std::vector<std::filesystem::path>& rules,
                      Diagnostics& diagnostics) {
  std::vector<File*> files;
  for (const auto& file : data_->tree->files) files.push_back(file.get());
  attach_to(files, loading::load(design, data_->options, loading::settings_of(data_->options), diagnostics), rules,
            data_->options, diagnostics);
}

}  // namespace toolbox
}  // namespace stepgraph
