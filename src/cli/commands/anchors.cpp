#include "common_flags.hpp"
#include "operands.hpp"
#include "stepgraph/links.hpp"

namespace stepgraph::cli {
namespace {

struct AnchorsCommand final : Command {
  std::vector<std::string> inputs;
  ListingOutput output;
  Options options;

  AnchorsCommand()
      : Command("anchors", "List a file's anchors and references without reading its data",
                "anchors part.stp --format json") {
    add_listing_output(*this, &output);
    add_inputs(*this, &inputs, &options);
  }

  void run(Diagnostics& diagnostics) const override {
    const toolbox::ListFormat format = output.list_format();
    write_interfaces(interfaces_of(inputs_of(inputs), options, diagnostics), output.destination(), format);
  }
};

}  // namespace

std::unique_ptr<Command> anchors_command() { return std::make_unique<AnchorsCommand>(); }

}  // namespace stepgraph::cli
