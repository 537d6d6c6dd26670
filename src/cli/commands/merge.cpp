#include "common_flags.hpp"
#include "operands.hpp"
#include "stepgraph/links.hpp"

namespace stepgraph::cli {
namespace {

struct MergeCommand final : Command {
  std::vector<std::string> inputs;
  Output output;
  Options options;

  MergeCommand() : Command("merge", "Write a linked set as one edition 2 file", "merge assembly.zip -o assembly.stp") {
    add_output(*this, &output);
    add_inputs(*this, &inputs, &options);
  }

  void run(Diagnostics& diagnostics) const override {
    const Input input = only_input(inputs, "give one input: a file, or the root of a linked set");
    output.check_ending({FileFormat::part21});
    merge(input, output.destination(), options, diagnostics);
  }
};

}  // namespace

std::unique_ptr<Command> merge_command() { return std::make_unique<MergeCommand>(); }

}  // namespace stepgraph::cli
