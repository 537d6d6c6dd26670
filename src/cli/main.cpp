#include <unistd.h>

#include <iostream>

#include "parser/parser.hpp"
#include "program.hpp"
#include "signal_handlers.hpp"
#include "terminal.hpp"

namespace stepgraph::cli {
namespace {

enum ExitStatus { done = 0, done_with_errors = 1, nothing_done = 2 };

void attach_progress_bar(Command& command, ProgressBar& bar) {
  if (command.is_quiet || command.options_for_progress == nullptr || !ProgressBar::has_terminal()) return;
  const bool has_own_output = command.declared_output != nullptr && !command.declared_output->path.empty();
  // The bar would get between the lines of the result.
  if (!has_own_output && isatty(STDOUT_FILENO) != 0) return;
  command.options_for_progress->progress = [&bar](std::string_view activity, double fraction) {
    bar.show(activity, fraction);
  };
}

ExitStatus run_program(const std::vector<std::string>& words) {
  Diagnostics diagnostics;
  ProgressBar bar;
  bool is_quiet = false;
  ExitStatus status = nothing_done;
  try {
    const std::unique_ptr<Command> program = make_program();
    Command* command = parse(*program, words);
    if (command != nullptr) {
      is_quiet = command->is_quiet;
      attach_progress_bar(*command, bar);
      command->run(diagnostics);
    }
    if (!std::cout.flush())
      throw Error(Error::Kind::system, "cannot write the output: " + std::generic_category().message(errno));
    status = command != nullptr && command->ends_with_status_1(diagnostics) ? done_with_errors : done;
  } catch (const Error& error) {
    diagnostics.add(error.diagnostic());
  } catch (const std::bad_alloc&) {
    diagnostics.add({Severity::error, {}, "out of memory"});
  } catch (const std::exception& error) {
    diagnostics.add({Severity::error, {}, error.what()});
  }
  bar.clear();
  print(diagnostics, is_quiet);
  return status;
}

}  // namespace
}  // namespace stepgraph::cli

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  stepgraph::cli::set_up_signals();
  std::vector<std::string> words;
  for (int i = 1; i < argc; ++i) words.emplace_back(argv[i]);
  return stepgraph::cli::run_program(words);
}
