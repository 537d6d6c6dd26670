#include "common_flags.hpp"
#include "operands.hpp"
#include "stepgraph/design.hpp"

namespace stepgraph::cli {
namespace {

struct MatchCommand final : Command {
  std::vector<std::string> inputs;
  Output output;
  Options options;

  MatchCommand()
      : Command("match", "Propose which artifacts of a product model are which CAD products",
                "match part.stp design.ttl -o pairs.ttl") {
    add_output(*this, &output);
    add_inputs(*this, &inputs, &options);
  }

  void run(Diagnostics& diagnostics) const override {
    output.check_ending({FileFormat::turtle});
    write_matches(match(inputs_of(inputs), options, diagnostics), output.destination());
  }
};

}  // namespace

std::unique_ptr<Command> match_command() { return std::make_unique<MatchCommand>(); }

}  // namespace stepgraph::cli
