#include "program.hpp"

#include <iostream>

#include "manual.hpp"
#include "parser/parser.hpp"
#include "stepgraph/version.hpp"

// commands/NAME.cpp defines NAME_command(). This declares that function, and adds what it returns.
#define STEPGRAPH_ADD_COMMAND(name)                 \
  extern std::unique_ptr<Command> name##_command(); \
  commands.push_back(name##_command())

namespace stepgraph::cli {

// The help lists them in this order.
static std::vector<std::unique_ptr<Command>> all_commands() {
  std::vector<std::unique_ptr<Command>> commands;
  STEPGRAPH_ADD_COMMAND(convert);
  STEPGRAPH_ADD_COMMAND(ontology);
  STEPGRAPH_ADD_COMMAND(query);
  STEPGRAPH_ADD_COMMAND(update);
  STEPGRAPH_ADD_COMMAND(check);
  STEPGRAPH_ADD_COMMAND(diff);
  STEPGRAPH_ADD_COMMAND(tree);
  STEPGRAPH_ADD_COMMAND(properties);
  STEPGRAPH_ADD_COMMAND(measure);
  STEPGRAPH_ADD_COMMAND(contacts);
  STEPGRAPH_ADD_COMMAND(match);
  STEPGRAPH_ADD_COMMAND(pmi);
  STEPGRAPH_ADD_COMMAND(kinematics);
  STEPGRAPH_ADD_COMMAND(classify);
  STEPGRAPH_ADD_COMMAND(points);
  STEPGRAPH_ADD_COMMAND(capabilities);
  STEPGRAPH_ADD_COMMAND(stackup);
  STEPGRAPH_ADD_COMMAND(annotate);
  STEPGRAPH_ADD_COMMAND(anchors);
  STEPGRAPH_ADD_COMMAND(split);
  STEPGRAPH_ADD_COMMAND(merge);
  STEPGRAPH_ADD_COMMAND(script);
  STEPGRAPH_ADD_COMMAND(load);
  STEPGRAPH_ADD_COMMAND(serve);
  STEPGRAPH_ADD_COMMAND(push);
  STEPGRAPH_ADD_COMMAND(batch);
  STEPGRAPH_ADD_COMMAND(schema);
  return commands;
}

namespace {

struct Program final : Command {
  Program()
      : Command("stepgraph", "Turns STEP and IFC files into OWL and back, answers SPARQL over them, and checks them.") {
    footer = "Exit status: 0 done, 1 done but the input has errors, 2 nothing could be done.";
    subcommands = all_commands();
    add_text("--version", "Display program version information and exit",
             [] { return "stepgraph " + std::string(version()) + "\n"; });
    add_text("--man", "Print the man page", [this] { return man_page(*this); });
    add_text("--completion", "Print the completion for bash", [this] { return completion_script(*this); });
  }

  // Adds a flag that prints a text and ends the program.
  void add_text(const std::string& flag, const std::string& help, const std::function<std::string()>& make_text) {
    const auto print_and_end = [make_text] {
      std::cout << make_text();
      throw Answered();
    };
    add_flag(flag, "", Flag::Action{print_and_end}, help);
  }

  void run(Diagnostics& /*diagnostics*/) const override {
    std::cerr << help_of(*this);
    throw Error("a command is needed");
  }
};

}  // namespace

std::unique_ptr<Command> make_program() { return std::make_unique<Program>(); }

}  // namespace stepgraph::cli
