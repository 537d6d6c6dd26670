#include <fmt/format.h>

#include <iostream>

#include "common_flags.hpp"
#include "operands.hpp"
#include "stepgraph/push.hpp"
#include "terminal.hpp"
#include "words.hpp"

namespace stepgraph::cli {
namespace {

bool is_a_url(const std::string& operand) { return operand.starts_with("http://") || operand.starts_with("https://"); }

struct PushCommand final : Command {
  std::vector<std::string> operands;
  std::string given_endpoint;
  PushOptions given_options;

  PushCommand()
      : Command("push", "Send models to a SPARQL Graph Store, a named graph for each",
                "push incoming/ --endpoint http://localhost:8890/sparql-graph-crud-auth") {
    footer += "\nCredentials: STEPGRAPH_PUSH_USER and STEPGRAPH_PUSH_PASSWORD, or STEPGRAPH_PUSH_TOKEN.";
    add_flag("--endpoint", "URL", &given_endpoint, "The Graph Store");
    const Choices<Inference> inferences{{"none", Inference::none}, {"types", Inference::types}};
    add_choice("--infer", inferences, &given_options.infer, "By default types: instances also have their supertypes");
    add_switch("--concepts", &given_options.concepts, "Add components, shapes and GD&T in the toolbox's terms (tb:)");
    add_switch("--measures", &given_options.measures, "Add the concepts with their sizes and masses");
    add_view(*this, &given_options.view);
    add_size(*this, "--chunk-size", &given_options.chunk_bytes, "Of one request; by default 4MiB");
    add_flag("--retries", "N", &given_options.retries, "By default 5");
    add_inputs(*this, &operands, &given_options);
  }

  void run(Diagnostics& diagnostics) const override {
    std::vector<std::string> files = operands;
    const std::optional<std::string> endpoint = given_endpoint.empty() ? take_operand(files, is_a_url) : given_endpoint;
    if (!endpoint) throw Error("name the Graph Store with --endpoint URL");
    PushOptions options = given_options;
    options.user = from_environment("STEPGRAPH_PUSH_USER");
    options.password = from_environment("STEPGRAPH_PUSH_PASSWORD");
    options.token = from_environment("STEPGRAPH_PUSH_TOKEN");

    const std::vector<PushedGraph> graphs = push(inputs_of(files), *endpoint, options, diagnostics);
    if (is_quiet) return;
    for (const PushedGraph& pushed : graphs)
      std::cout << fmt::format("{}\t{}\t{}\n", pushed.graph, pushed.triples, printable(pushed.file));
  }
};

}  // namespace

std::unique_ptr<Command> push_command() { return std::make_unique<PushCommand>(); }

}  // namespace stepgraph::cli
