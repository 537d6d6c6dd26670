// The only unit that includes CLI11.

#include "parser/parser.hpp"

#include <CLI/CLI.hpp>

namespace stepgraph::cli {
namespace {

/// Gives CLI11 a flag in the way that the type of its target asks for.
class Declarer {
 public:
  Declarer(CLI::App& app, const Flag& flag) : app_(app), flag_(flag), names_(CLI::detail::join(flag.names, ",")) {}

  CLI::Option* operator()(bool* is_given) const { return app_.add_flag(names_, *is_given, flag_.help); }
  CLI::Option* operator()(const Flag::Action& action) const {
    return app_.add_flag_callback(names_, action.act, flag_.help);
  }

  template <class Value>
  CLI::Option* operator()(Value* value) const {
    return app_.add_option(names_, *value, flag_.help);
  }
  template <class Value>
  CLI::Option* operator()(std::optional<Value>* value) const {
    const auto set = [value](const Value& given) { *value = given; };
    return app_.add_option_function<Value>(names_, set, flag_.help);
  }
  // A flag takes one value each time, so that it does not swallow the operands after it.
  template <class Value>
  CLI::Option* operator()(std::vector<Value>* values) const {
    return app_.add_option(names_, *values, flag_.help)->allow_extra_args(flag_.is_operand());
  }

  CLI::Option* operator()(const Flag::Size& size) const {
    constexpr bool kb_is_1000 = true;
    return app_.add_option(names_, *size.bytes, flag_.help)->transform(CLI::AsSizeValue(kb_is_1000).description(""));
  }
  CLI::Option* operator()(const Flag::Once& once) const {
    return app_.add_option_function<std::string>(names_, naming_the_flag(once.take), flag_.help);
  }
  CLI::Option* operator()(const Flag::Each& each) const {
    const auto take_all = [take = naming_the_flag(each.take)](const std::vector<std::string>& values) {
      for (const std::string& value : values) take(value);
    };
    return app_.add_option_function<std::vector<std::string>>(names_, take_all, flag_.help)->allow_extra_args(false);
  }

 private:
  using Take = std::function<void(const std::string&)>;

  Take naming_the_flag(const Take& take) const {
    return [take, name = flag_.name()](const std::string& value) {
      try {
        take(value);
      } catch (const Error& error) {
        throw CLI::ValidationError(name, error.diagnostic().message);
      }
    };
  }

  CLI::App& app_;
  const Flag& flag_;
  std::string names_;
};

// The checks have no description, as the help would show it beside the value's name.
void declare_flag(CLI::App& app, const Flag& flag) {
  CLI::Option& option = *std::visit(Declarer(app, flag), flag.target);
  if (flag.takes_a_value()) option.type_name(flag.value_name);
  if (flag.is_required) option.required();
  if (flag.is_hidden) option.group("");
  if (flag.splits_at_commas) option.delimiter(',');
  if (flag.sign == Flag::Sign::non_negative) option.check(CLI::NonNegativeNumber.description(""));
  if (flag.sign == Flag::Sign::positive) option.check(CLI::PositiveNumber.description(""));
  if (flag.range) option.check(CLI::Range(flag.range->least, flag.range->most).description(""));
}

void declare_command(CLI::App& app, const Command& command) {
  app.footer(command.footer);
  for (const Flag& flag : command.flags) declare_flag(app, flag);
  for (const std::unique_ptr<Command>& subcommand : command.subcommands) {
    CLI::App& below = *app.add_subcommand(subcommand->name, subcommand->summary);
    declare_command(below, *subcommand);
    if (!subcommand->subcommands.empty()) below.require_subcommand(1);
  }
}

std::unique_ptr<CLI::App> app_for(const Command& command) {
  auto app = std::make_unique<CLI::App>(command.summary, command.name);
  app->get_formatter()->column_width(32);
  declare_command(*app, command);
  // The program itself says that a command is needed, after its help.
  app->require_subcommand(0, 1);
  return app;
}

Command& chosen_command(const CLI::App& app, Command& command) {
  for (const std::unique_ptr<Command>& subcommand : command.subcommands) {
    const CLI::App& below = *app.get_subcommand(subcommand->name);
    if (below.parsed()) return chosen_command(below, *subcommand);
  }
  return command;
}

// Returns the command line that shows the help for what was being parsed.
std::string way_to_help(const CLI::App& app, const Command& command) {
  if (command.subcommands.empty()) return "stepgraph " + command.name + " --help";
  const std::vector<CLI::App*> entered = app.get_subcommands();
  if (entered.empty()) return "stepgraph --help";
  return "stepgraph " + entered.front()->get_name() + " --help";
}

}  // namespace

Command* parse(Command& command, const std::vector<std::string>& words) {
  const std::unique_ptr<CLI::App> app = app_for(command);
  try {
    // CLI11 takes the words last first.
    app->parse(std::vector(words.rbegin(), words.rend()));
  } catch (const Answered&) {
    return nullptr;
  } catch (const CLI::Success& call_for_help) {
    app->exit(call_for_help);
    return nullptr;
  } catch (const CLI::ParseError& error) {
    throw Error(std::string(error.what()) + "; see `" + way_to_help(*app, command) + "`");
  }
  Command& chosen = chosen_command(*app, command);
  chosen.command_line = words;
  return &chosen;
}

std::string help_of(const Command& command) { return app_for(command)->help(); }

}  // namespace stepgraph::cli
