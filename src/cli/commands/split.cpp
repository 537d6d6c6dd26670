#include "common_flags.hpp"
#include "operands.hpp"
#include "stepgraph/links.hpp"

namespace stepgraph::cli {
namespace {

struct SplitCommand final : Command {
  std::vector<std::string> inputs;
  Output output;
  Options options;

  SplitCommand()
      : Command("split", "Write an assembly as one linked file for each product",
                "split assembly.stp -o assembly.zip") {
    Flag& place = add_output(*this, &output);
    place.value_name = "PATH";
    place.help = "A new folder, or an archive that ends in .zip";
    place.is_required = true;
    add_inputs(*this, &inputs, &options);
  }

  void run(Diagnostics& diagnostics) const override {
    split(only_input(inputs, "give one input: a file, or the root of a linked set"), output.path, options, diagnostics);
  }
};

}  // namespace

std::unique_ptr<Command> split_command() { return std::make_unique<SplitCommand>(); }

}  // namespace stepgraph::cli
