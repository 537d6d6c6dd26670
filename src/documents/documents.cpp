#include "documents/documents.hpp"

#include <fmt/chrono.h>

#include <ctime>

#include "base/numbers.hpp"
#include "exchange/part21.hpp"
#include "io/target.hpp"
#include "loading/handles.hpp"
#include "loading/inputs.hpp"
#include "model/conformance.hpp"
#include "model/header.hpp"
#include "stepgraph/stepgraph.hpp"
#include "toolbox/concepts/concepts.hpp"
#include "toolbox/core/edits.hpp"
#include "toolbox/kinematics/kinematics.hpp"

namespace stepgraph {
namespace {

using toolbox::detail::File;
using toolbox::detail::Tree;

std::unique_ptr<File> file_of(const loading::LoadedModel& loaded) {
  if (loaded.schema.is_empty())
    throw Error({loaded.name}, "its schema is not at hand, so its products cannot be found; " + loaded.cure);
  return std::make_unique<File>(loaded.name, loaded.model, loaded.schema, loaded.base);
}

}  // namespace

std::shared_ptr<Tree> documents::new_tree(const loading::LoadedModel& loaded, bool is_in_a_folder,
                                          const Options& options, Diagnostics& diagnostics) {
  Options for_others = options;
  for_others.base.clear();
  const toolbox::detail::FileReader read = [&](const std::filesystem::path& path) {
    return file_of(loading::read_model(Input::file(path), for_others, diagnostics));
  };
  std::error_code ignored;
  const bool has_neighbours = is_in_a_folder && std::filesystem::is_regular_file(loaded.name, ignored);
  auto tree =
      std::make_shared<Tree>(with_external_files(file_of(loaded), has_neighbours ? read : nullptr, diagnostics));
  tree->take_old_mechanisms = toolbox::detail::take_first_edition;
  tree->open_ap242 = [library = options.library, more = loaded.schema.extensions] {
    return loading::inside(library).extend(loading::inside(library).open_named("ap242"), more);
  };
  return tree;
}

File documents::copy_of(const File& file, base::Log& log) {
  base::StringOutput text;
  exchange::write_part21(*file.model, text, 0, {}, log);
  File copy(file.name, exchange::read_part21(base::Bytes(std::move(text.text)), {}, log), file.schema, file.base);
  copy.bind(file.schema);
  return copy;
}

template <>
struct api::Access<toolbox::Document> {
  static Tree& tree(const toolbox::Document& document) { return *document.data_->tree; }
};

Tree& documents::tree_of(const toolbox::Document& document) { return api::Access<toolbox::Document>::tree(document); }

rdf::Graph documents::concepts_of(const loading::LoadedModel& loaded, const Options& options,
                                  Diagnostics& diagnostics) {
  rdf::Graph graph;
  toolbox::detail::write_concepts(*new_tree(loaded, true, options, diagnostics), graph);
  graph.finish();
  return graph;
}

namespace toolbox {

Document Document::create(const Options& options) {
  const std::string text = fmt::format(
      "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','{:%FT%TZ}',(''),(''),'stepgraph {}','','');"
      "FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF'));ENDSEC;DATA;ENDSEC;END-ISO-10303-21;",
      fmt::gmtime(std::time(nullptr)), version());
  Options in_ap242 = options;
  in_ap242.schema = "ap242";
  Diagnostics none;
  Document document = open(Input::text(text, "<new>"), in_ap242, none);
  detail::declare_protocol(document.data_->tree->own());
  return document;
}

Document Document::open(const Input& input, const Options& options, Diagnostics& diagnostics) {
  const loading::LoadedModel model = loading::read_model(input, options, diagnostics);
  return Document(std::make_shared<Data>(
      Data{documents::new_tree(model, loading::is_a_file(input), options, diagnostics), options}));
}

Assembly Document::assembly() const { return data_->tree->assembly(); }
Shapes Document::shapes() const { return data_->tree->shapes(); }
Gdt Document::gdt() const { return data_->tree->gdt(); }
Kinematics Document::kinematics() const { return data_->tree->kinematics(); }
Classification Document::classification() const { return data_->tree->classification(); }
PointClouds Document::point_clouds() const { return data_->tree->point_clouds(); }

Model Document::model() const {
  const File& file = data_->tree->own();
  return loading::handle_for(loading::LoadedModel{file.name, file.model, file.schema, file.base});
}

void Document::save(const Destination& destination, Diagnostics& diagnostics, std::optional<Protocol> protocol) const {
  const Tree& tree = *data_->tree;
  const File* file = &tree.own();
  const Options& options = data_->options;
  const std::string wanted = protocol == Protocol::ap214 ? "ap214" : "ap242";
  base::Log log(base::display_name(io::path_of(destination)));
  std::optional<File> changed;
  if (protocol && !file->schema.entry.id.starts_with(wanted)) {
    if (file->schema.family != schemas::Family::step)
      throw Error({file->name}, "only a STEP file can be saved as AP242 or AP214");
    file = &changed.emplace(documents::copy_of(*file, log));
    if (protocol == Protocol::ap214) detail::lower_tolerances(*changed);
    changed->bind(loading::inside(options.library)
                      .extend(loading::inside(options.library).open_named(wanted), file->schema.extensions));
    detail::declare_protocol(*changed);
  }
  if (changed || tree.is_upgraded)
    model::conform(*file->model, fmt::format("{} has no place for them", base::upper(wanted)), options.threads, log);
  io::Target target(destination);
  exchange::write_part21(*file->model, target.output(), options.threads, {}, log);
  target.commit();
  log.flush(diagnostics, options.strict);
}

}  // namespace toolbox
}  // namespace stepgraph
