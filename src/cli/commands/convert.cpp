#include "commands/convert.hpp"

#include "batch/stamp_file.hpp"
#include "common_flags.hpp"
#include "operands.hpp"

namespace stepgraph::cli {

ConvertCommand::ConvertCommand()
    : Command("convert", "Convert Part 21 files to OWL, or back", "convert part.stp -o part.ttl") {
  add_output(*this, &output);
  Choices<Format> formats = rdf_format_choices();
  formats.emplace_back("p21", Format::part21);
  formats.emplace_back("p28", Format::part28);
  add_choice("--format", formats, &options.format, "By default what -o's ending says, or else ttl");
  add_profile(*this, &options.profile);
  add_tbox(*this, &options.tbox, "By default imported, and written beside -o with a catalog");
  add_list("--keep", "ENTITY,...", &options.keep, "Keep only these entities and their subtypes");
  add_list("--drop", "ENTITY,...", &options.drop, "Drop these entities and their subtypes");
  add_switch("--no-geometry", &options.no_geometry, "Drop geometry and topology");
  add_switch("--concepts", &options.concepts, "Add components, shapes and GD&T in the toolbox's terms (tb:)");
  add_choice("--infer", inference_choices(), &options.infer, "Add what follows; by default none");
  add_rules(*this, &options.rules);
  add_derived(*this, &options);
  add_inputs(*this, &inputs, &options);
  add_stamp_file(*this, &stamp_file);
}

void ConvertCommand::run(Diagnostics& diagnostics) const {
  stamp_used_files(stamp_file, [&] { convert(inputs_of(inputs), output.destination(), options, diagnostics); });
}

std::unique_ptr<Command> convert_command() { return std::make_unique<ConvertCommand>(); }

}  // namespace stepgraph::cli
