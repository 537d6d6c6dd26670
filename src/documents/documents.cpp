// Opens a document, and hands out its managers.

#include "documents/documents.hpp"

#include "loading/inputs.hpp"
#include "loading/recording.hpp"
#include "loading/unpacking.hpp"
#include "toolbox/concepts/concepts.hpp"
#include "toolbox/kinematics/kinematics.hpp"

namespace stepgraph {

using toolbox::detail::File;
using toolbox::detail::Tree;

namespace {

std::unique_ptr<File> file_of(const loading::LoadedModel& loaded) {
  if (loaded.schema.is_empty()) {
    throw Error(Error::Kind::missing_schema, {loaded.name},
                "its schema is not at hand, so its products cannot be found; " + loaded.cure);
  }
  return std::make_unique<File>(loaded.name, loaded.model, loaded.schema, loaded.base);
}

// The text is read again only for an edit or a save, so a document that is merely asked does not hold it.
void keep_text_of(const Input& input, const loading::LoadedModel& loaded, const Options& options, Tree& tree) {
  // Anchors, references and names are resolved when a file is read, so its instances are no longer those of its text.
  const model::Interface& links = loaded.model->interface;
  const std::span<const model::Instance> instances = loaded.model->instances();
  const bool has_constants = !instances.empty() && instances.back().at.line == 0;
  if (!links.anchors.empty() || !links.references.empty() || !links.names.empty() || !links.moved.empty() ||
      has_constants)
    return;
  tree.read_text_again = [input, checksum = loaded.digest, options] {
    return loading::text_with_checksum(input, checksum, options);
  };
}

}  // namespace

template <>
struct api::Access<toolbox::Document> {
  static Tree& tree(const toolbox::Document& document) { return *document.data_->tree; }
};

namespace documents {

std::shared_ptr<Tree> new_tree(const loading::LoadedModel& loaded, bool is_in_a_folder, const Options& options,
                               Diagnostics& diagnostics) {
  // Each file that it refers to gets a base of its own.
  Options for_others = options;
  for_others.base.clear();
  toolbox::detail::FileReader read;
  if (std::error_code ignored; is_in_a_folder && std::filesystem::is_regular_file(loaded.name, ignored)) {
    read = [&](const std::filesystem::path& path) {
      return file_of(loading::read_model(Input::file(path), for_others, diagnostics));
    };
  }
  toolbox::detail::LinkedFiles linked = with_external_files(file_of(loaded), read, diagnostics);
  for (const std::filesystem::path& folder : linked.searched_in_vain) loading::record_file(folder);
  auto tree = std::make_shared<Tree>(std::move(linked));
  if (is_in_a_folder) keep_text_of(Input::file(loaded.name), loaded, options, *tree);
  tree->geometry_options = options.geometry;
  tree->threads = options.threads;
  tree->take_old_mechanisms = toolbox::detail::take_first_edition;
  tree->open_ap242 = [shared_library = options.library, extensions = loaded.schema.extensions] {
    schemas::Library& library = loading::inside(shared_library);
    return library.extend(library.open_named("ap242"), extensions);
  };
  return tree;
}

Tree& tree_of(const toolbox::Document& document) { return api::Access<toolbox::Document>::tree(document); }

File copy_of(const File& file) { return {file.name, file.model->clone(), file.schema, file.base}; }

rdf::Graph concepts_of(const loading::LoadedModel& loaded, bool with_measures, const Options& options,
                       Diagnostics& diagnostics) {
  rdf::Graph graph;
  const std::shared_ptr<Tree> tree = new_tree(loaded, true, options, diagnostics);
  mapping::RenamingSink sink(graph, loaded.naming, *loaded.model, loaded.base);
  toolbox::detail::write_concepts(*tree, sink);
  if (with_measures) toolbox::detail::write_concepts(*tree, sink, {.topic = toolbox::detail::Topic::measures});
  tree->flush_notes(diagnostics, options.strict);
  graph.finish();
  return graph;
}

}  // namespace documents

namespace toolbox {

Document Document::open(const Input& input, const Options& options, Diagnostics& diagnostics) {
  return base::guarded([&] {
    const loading::LoadedModel loaded = loading::read_model(input, options, diagnostics);
    const auto tree = documents::new_tree(loaded, loading::is_a_file(input), options, diagnostics);
    keep_text_of(input, loaded, options, *tree);
    return Document(std::make_shared<Data>(Data{tree, options}));
  });
}

Assembly Document::assembly() const { return data_->tree->assembly(); }
Shapes Document::shapes() const { return data_->tree->shapes(); }
Gdt Document::gdt() const { return data_->tree->gdt(); }
Kinematics Document::kinematics() const { return data_->tree->kinematics(); }
Classification Document::classification() const { return data_->tree->classification(); }
PointClouds Document::point_clouds() const { return data_->tree->point_clouds(); }
Building Document::building() const { return data_->tree->building(); }

void Document::report(Diagnostics& diagnostics) const {
  base::guarded([&] { data_->tree->flush_notes(diagnostics, data_->options.strict); });
}

Model Document::model() const {
  return base::guarded([&] {
    const File& file = data_->tree->own();
    return loading::handle_for(
        loading::LoadedModel{.name = file.name, .model = file.model, .schema = file.schema, .base = file.base});
  });
}

}  // namespace toolbox
}  // namespace stepgraph
