#include "api/documents.hpp"

#include <fmt/chrono.h>

#include <ctime>

#include "api/access.hpp"
#include "api/target.hpp"
#include "exchange/part21.hpp"
#include "model/conformance.hpp"
#include "model/header.hpp"
#include "stepgraph/stepgraph.hpp"
#include "toolbox/concepts.hpp"
#include "toolbox/edits.hpp"

namespace stepgraph {
namespace {

using api::Access;
using toolbox::detail::File;
using toolbox::detail::Tree;

std::unique_ptr<File> file_of(const api::LoadedModel& loaded) {
  if (loaded.schema.is_empty())
    throw Error({loaded.name}, "its schema is not at hand, so its products cannot be found; " + loaded.cure);
  return std::make_unique<File>(loaded.name, loaded.model, loaded.schema, loaded.base);
}

std::unique_ptr<Tree> tree_of(const api::LoadedModel& loaded, bool is_in_a_folder, const Options& options,
                              Diagnostics& diagnostics) {
  Options for_others = options;
  for_others.base.clear();
  const Tree::Reader read = [&](const std::filesystem::path& path) {
    return file_of(Access::of(Model::read(Input::file(path), for_others, diagnostics)));
  };
  std::error_code ignored;
  auto tree = std::make_unique<Tree>(
      file_of(loaded), is_in_a_folder && std::filesystem::is_regular_file(loaded.name, ignored) ? read : nullptr,
      diagnostics);
  tree->open_ap242 = [library = options.library] { return Access::of(library).open_named("ap242"); };
  return tree;
}

File copy_of(const File& file, base::Log& log) {
  base::StringOutput text;
  exchange::write_part21(*file.model, text, 0, {}, log);
  File copy(file.name, exchange::read_part21(base::Bytes(std::move(text.text)), {}, log), file.schema, file.base);
  copy.bind(file.schema);
  return copy;
}

}  // namespace

rdf::Graph api::concepts_of(const LoadedModel& loaded, const Options& options, Diagnostics& diagnostics) {
  rdf::Graph graph;
  toolbox::detail::write_concepts(*tree_of(loaded, true, options, diagnostics), graph);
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
  const Model model = Model::read(input, options, diagnostics);
  return Document(std::make_shared<Data>(
      Data{tree_of(Access::of(model), Access::is_a_file(input), options, diagnostics), options}));
}

Assembly Document::assembly() const { return data_->tree->assembly(); }
Shapes Document::shapes() const { return data_->tree->shapes(); }
Gdt Document::gdt() const { return data_->tree->gdt(); }

Model Document::model() const {
  const File& file = data_->tree->own();
  return Access::wrap(api::LoadedModel{file.name, file.model, file.schema, file.base});
}

void Document::save(const Destination& destination, Diagnostics& diagnostics, std::optional<Protocol> protocol) const {
  const Tree& tree = *data_->tree;
  const File* file = &tree.own();
  const Options& options = data_->options;
  const std::string wanted = protocol == Protocol::ap214 ? "ap214" : "ap242";
  base::Log log(base::display_name(Access::path_of(destination)));
  std::optional<File> changed;
  if (tree.is_upgraded || (protocol && !file->schema.entry.id.starts_with(wanted))) {
    if (file->schema.family != schemas::Family::step)
      throw Error({file->name}, "only a STEP file can be saved as AP242 or AP214");
    file = &changed.emplace(copy_of(*file, log));
    if (protocol == Protocol::ap214) detail::lower_tolerances(*changed);
    changed->bind(Access::of(options.library).open_named(wanted));
    detail::declare_protocol(*changed);
    model::conform(*file->model, fmt::format("{} has no place for them", base::upper(wanted)), options.threads, log);
  }
  api::Target target(destination);
  exchange::write_part21(*file->model, target.output(), options.threads, {}, log);
  target.commit();
  log.flush(diagnostics, options.strict);
}

}  // namespace toolbox
}  // namespace stepgraph
