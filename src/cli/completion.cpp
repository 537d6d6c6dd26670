#include <fmt/ranges.h>

#include "manual.hpp"

namespace stepgraph::cli {
namespace {

/// The branches of the script's two `case` statements.
struct CompletionCases {
  /// Each gives a command's flags, and the words that may follow its name.
  std::string by_command;
  /// Each gives the words that a flag takes.
  std::string by_flag;
};

// `path` is the command's whole name without the program's, such as `schema add`.
void add_cases(const Command& command, const std::string& path, CompletionCases& cases) {
  std::vector<std::string> flags{"--help"};
  std::vector<std::string> next_words;
  for (const Flag& flag : command.flags) {
    if (flag.is_hidden) continue;
    if (flag.is_operand()) {
      next_words.insert(next_words.end(), flag.choices.begin(), flag.choices.end());
      continue;
    }
    for (const std::string& name : flag.names) {
      flags.push_back(name);
      if (!flag.choices.empty())
        cases.by_flag += fmt::format("    '{} {}') words='{}' ;;\n", path, name, fmt::join(flag.choices, " "));
    }
  }
  for (const std::unique_ptr<Command>& subcommand : command.subcommands) next_words.push_back(subcommand->name);
  cases.by_command +=
      fmt::format("    '{}') flags='{}' commands='{}' ;;\n", path, fmt::join(flags, " "), fmt::join(next_words, " "));

  const std::string start = path.empty() ? "" : path + " ";
  for (const std::unique_ptr<Command>& subcommand : command.subcommands)
    add_cases(*subcommand, start + subcommand->name, cases);
}

}  // namespace

std::string completion_script(const Command& program) {
  CompletionCases cases;
  add_cases(program, "", cases);
  return fmt::format(R"(_stepgraph_words() {{
  local now=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD - 1]}} command='' flags='' commands='' words=''
  ((COMP_CWORD > 1)) && command=${{COMP_WORDS[1]}}
  ((COMP_CWORD > 2)) && [[ $command == schema ]] && command="schema ${{COMP_WORDS[2]}}"
  case $command in
{}  esac
  ((COMP_CWORD <= 2)) && words=$commands
  case "$command $before" in
{}  esac
  [[ $now == -* ]] && words=$flags
  # shellcheck disable=SC2207
  COMPREPLY=($(compgen -W "$words" -- "$now"))
}}
complete -o default -F _stepgraph_words stepgraph
)",
                     cases.by_command, cases.by_flag);
}

}  // namespace stepgraph::cli
