#include "commands/convert.hpp"

#include "batch/stamp_file.hpp"
#include "common_flags.hpp"
#include "operands.hpp"

namespace stepgraph::cli {

static Choices<Format> syntax_choices() {
  Choices<Format> syntaxes = rdf_format_choices();
  syntaxes.insert(syntaxes.end(), {{"p21", Format::part21}, {"p28", Format::part28}});
  return syntaxes;
}

ConvertCommand::ConvertCommand()
    : Command("convert", "Convert Part 21 files to OWL and back, or to meshes", "convert part.stp -o part.ttl") {
  add_output(*this, &output);
  Choices<FileFormat> file_formats;
  for (const auto& [word, syntax] : syntax_choices()) file_formats.emplace_back(word, file_format_of(syntax));
  file_formats.insert(file_formats.end(), {{"glb", FileFormat::glb}, {"stl", FileFormat::stl}});
  add_choice("--format", file_formats, &format, "By default what -o's ending says, or else ttl");
  add_view(*this, &options.view);
  add_profile(*this, &options.profile);
  add_tbox(*this, &options.tbox, "By default imported, and written beside -o with a catalog");
  add_list("--keep", "ENTITY,...", &options.keep, "Keep only these entities and their subtypes");
  add_list("--drop", "ENTITY,...", &options.drop, "Drop these entities and their subtypes");
  add_switch("--no-geometry", &options.no_geometry, "Drop geometry and topology");
  add_switch("--concepts", &options.concepts, "Add components, shapes and GD&T in the toolbox's terms (tb:)");
  add_switch("--measures", &options.measures, "Add the concepts with their sizes and masses");
  add_choice("--infer", inference_choices(), &options.infer, "Add what follows; by default none");
  add_rules(*this, &options.rules);
  add_derived(*this, &options);
  add_geometry(*this, &densities, &options.geometry);
  add_inputs(*this, &inputs, &options);
  add_stamp_file(*this, &stamp_file);
}

void ConvertCommand::run(Diagnostics& diagnostics) const {
  stamp_used_files(stamp_file, [&] {
    ConvertOptions complete = densities.given_to(options, diagnostics);
    for (const auto& [word, syntax] : syntax_choices()) {
      if (format == file_format_of(syntax)) complete.format = syntax;
    }
    const bool is_a_mesh = format && !complete.format;
    const Destination destination = is_a_mesh ? output.destination().with_format(*format) : output.destination();
    convert(inputs_of(inputs), destination, complete, diagnostics);
  });
}

std::unique_ptr<Command> convert_command() { return std::make_unique<ConvertCommand>(); }

}  // namespace stepgraph::cli
