#include "common_flags.hpp"
#include "operands.hpp"
#include "stepgraph/toolbox/listings.hpp"

namespace stepgraph::cli {
namespace {

struct PropertiesCommand final : Command {
  std::vector<std::string> inputs;
  ListingOutput output;
  Options options;

  PropertiesCommand()
      : Command("properties", "List every property and quantity, with its set and its unit",
                "properties house.ifc -o properties.csv") {
    add_listing_output(*this, &output);
    add_inputs(*this, &inputs, &options);
  }

  void run(Diagnostics& diagnostics) const override {
    const toolbox::ListFormat format = output.list_format();
    const std::vector<toolbox::Document> documents = open_documents(inputs, options, diagnostics);
    const NotesAtExit notes(documents, diagnostics);
    write_properties(documents, output.destination(), format);
  }
};

}  // namespace

std::unique_ptr<Command> properties_command() { return std::make_unique<PropertiesCommand>(); }

}  // namespace stepgraph::cli
