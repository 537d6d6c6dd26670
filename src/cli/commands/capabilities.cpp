#include <fmt/format.h>

#include "common_flags.hpp"
#include "operands.hpp"
#include "stepgraph/capabilities.hpp"
#include "words.hpp"

namespace stepgraph::cli {
namespace {

struct RequiredLevel {
  std::string activity;
  std::size_t level;
};

RequiredLevel required_level_of(const std::string& text) {
  const Equation equation = equation_of(text);
  const std::optional<std::size_t> level = number_of<std::size_t>(equation.right);
  if (equation.left.empty() || !level) throw Error(fmt::format("--require: '{}' is not like tolerancing=2", text));
  return {equation.left, *level};
}

struct CapabilitiesCommand final : Command {
  std::vector<std::string> inputs;
  ListingOutput output;
  std::vector<std::string> requirements;
  std::vector<std::string> activity_files;
  Options options;

  CapabilitiesCommand()
      : Command("capabilities", "Say what a file, an exporter's folder or a schema is good for",
                "capabilities part.stp --format json") {
    add_listing_output(*this, &output);
    add_inputs(*this, &inputs, &options);
    add_list("--require", "ACTIVITY=LEVEL", &requirements,
             "Exit with 1 unless each input reaches it, as in tolerancing=2");
    add_flag("--activities,--rules", "FILE.toml", &activity_files, "More activities, or a folder of them");
  }

  void run(Diagnostics& diagnostics) const override {
    const toolbox::ListFormat format = output.list_format();
    std::vector<RequiredLevel> required_levels;
    for (const std::string& requirement : requirements) required_levels.push_back(required_level_of(requirement));

    const Capabilities found =
        capabilities(inputs_of(inputs), {activity_files.begin(), activity_files.end()}, options, diagnostics);
    // An unknown activity throws here, before anything is written.
    std::vector<Diagnostic> shortfalls;
    for (const RequiredLevel& required : required_levels) {
      const std::vector<Diagnostic> more = found.shortfalls(required.activity, required.level);
      shortfalls.insert(shortfalls.end(), more.begin(), more.end());
    }
    found.write(output.destination(), format);
    for (Diagnostic& shortfall : shortfalls) diagnostics.add(std::move(shortfall));
  }
};

}  // namespace

std::unique_ptr<Command> capabilities_command() { return std::make_unique<CapabilitiesCommand>(); }

}  // namespace stepgraph::cli
