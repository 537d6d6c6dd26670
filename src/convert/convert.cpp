#include "stepgraph/convert.hpp"

#include "base/boundary.hpp"
#include "convert/conversion.hpp"
#include "convert/ontology.hpp"
#include "dataset/product_ontologies.hpp"
#include "loading/inputs.hpp"
#include "mapping/catalog.hpp"
#include "stepgraph/toolbox/listings.hpp"

namespace stepgraph {
namespace converting {
namespace {

// It is in the output's syntax, if that is one that every OWL tool reads.
void write_tbox_beside(const std::filesystem::path& file, Format format_of_file,
                       const mapping::Vocabulary& vocabulary) {
  const bool keeps_format = format_of_file == Format::rdf_xml || format_of_file == Format::owl_functional;
  const Format format = keeps_format ? format_of_file : Format::turtle;
  const std::string name = fmt::format("{}{}.tbox{}", vocabulary.loaded().id(), vocabulary.variant('.'),
                                       usual_ending(file_format_of(format)));
  if (file.filename() == name)
    throw Error(Error::Kind::argument, {file.string()}, "this is the name that the TBox gets; choose another");
  io::Target target(Destination::file(file.parent_path() / name));
  mapping::enter_in_catalog(file.parent_path(), vocabulary.ontology_iri(), name);
  write_tbox(vocabulary, format, target.output());
  target.commit();
}

void write_toolbox_beside(const std::filesystem::path& file) {
  const std::string name = fmt::format("toolbox.tbox{}", usual_ending(FileFormat::turtle));
  if (file.filename() == name)
    throw Error(Error::Kind::argument, {file.string()},
                "this is the name that the ontology of tb: gets; choose another");
  io::Target target(Destination::file(file.parent_path() / name));
  mapping::enter_in_catalog(file.parent_path(), std::string(toolbox_ontology_iri), name);
  target.output().write(dataset::embedded_file("toolbox.ttl"));
  target.commit();
}

void refuse_step_named_like_ifc(const Conversion& conversion, const std::filesystem::path& name) {
  if (!io::is_named_like_ifc(name)) return;
  for (const loading::LoadedModel& model : conversion.models()) {
    if (model.schema.family != schemas::Family::step) continue;
    throw Error(Error::Kind::argument, {name.string()},
                fmt::format("this ending stands for IFC, and {} is STEP, which is not translated to it", model.name));
  }
}

void convert_to_mesh(const Destination& destination, const std::vector<Input>& inputs, const ConvertOptions& options,
                     Diagnostics& diagnostics) {
  if (options.view != View::none) throw Error("the BOT view is triples, and a mesh has no place for them");
  const bool filters = !options.keep.empty() || !options.drop.empty() || options.no_geometry;
  if (filters || options.concepts || options.measures || options.derived || options.infer != Inference::none ||
      !options.rules.empty())
    throw Error("a mesh has all shapes and no triples, so it cannot be filtered, and has no place for more facts");
  const std::vector<toolbox::Document> documents = toolbox::Document::open_all(inputs, {}, options, diagnostics);
  const auto report = [&] {
    for (const toolbox::Document& document : documents) document.report(diagnostics);
  };
  try {
    toolbox::write_meshes(documents, destination);
  } catch (const Error&) {
    report();
    throw;
  }
  report();
}

void convert_to(const Destination& destination, const std::vector<Input>& inputs, const ConvertOptions& options,
                Diagnostics& diagnostics) {
  if (inputs.empty()) throw Error("there is no input to convert");
  if (!options.format && io::asks_for_a_mesh(destination))
    return convert_to_mesh(destination, inputs, options, diagnostics);
  const Format format = io::format_for(destination, options.format);
  require_place_for(options, format);
  io::Target target(destination);
  const mapping::Settings settings = loading::settings_of(options);
  std::vector<loading::Loaded> loaded = loading::load(inputs, options, settings, diagnostics);
  if (loaded.empty()) loading::refuse_as_empty(inputs);
  const Conversion conversion(std::move(loaded), format, settings, options, diagnostics);

  if (io::holds_instances(format)) {
    if (!options.format) refuse_step_named_like_ifc(conversion, io::path_of(destination));
    conversion.write_instances(target.output());
  } else {
    rdf::Document document(format, conversion.prefixes(), target.output());
    conversion.write_rdf(document);
  }
  const std::optional<std::filesystem::path> file = target.regular_file();
  if (file && options.tbox == TBox::imported) {
    for (const mapping::Vocabulary& vocabulary : conversion.vocabularies())
      write_tbox_beside(*file, format, vocabulary);
    if (conversion.imports_toolbox()) write_toolbox_beside(*file);
  }
  target.commit();
}

}  // namespace
}  // namespace converting

void convert(const std::vector<Input>& inputs, const Destination& destination, const ConvertOptions& options,
             Diagnostics& diagnostics) {
  base::guarded([&] { converting::convert_to(destination, inputs, options, diagnostics); });
}

}  // namespace stepgraph
