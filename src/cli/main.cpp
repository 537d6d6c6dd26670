#include <unistd.h>

#include <csignal>
#include <iostream>

#include "parser/parser.hpp"
#include "program.hpp"
#include "terminal.hpp"

namespace stepgraph::cli {
namespace {

enum ExitStatus { done = 0, done_with_errors = 1, nothing_done = 2 };

// An output has no name until it is whole, so there is nothing to delete.
void on_interrupt(int signal) {
  constexpr std::string_view message = "stepgraph: interrupted; no unfinished file is left\n";
  if (ProgressBar::has_terminal()) std::ignore = write(STDERR_FILENO, erase_line.data(), erase_line.size());
  std::ignore = write(STDERR_FILENO, message.data(), message.size());
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void set_up_signals() {
  // The write then fails, which is reported.
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);
  // A shell starts a background job with Ctrl-C ignored, and that must stay so.
  const bool was_ignored = std::signal(SIGINT, on_interrupt) == SIG_IGN;
  if (was_ignored) std::signal(SIGINT, SIG_IGN);
}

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
    if (Command* command = parse(*program, words)) {
      is_quiet = command->is_quiet;
      attach_progress_bar(*command, bar);
      command->run(diagnostics);
    }
    if (!std::cout.flush())
      throw Error(Error::Kind::system, "cannot write the output: " + std::generic_category().message(errno));
    status = diagnostics.has_errors() ? done_with_errors : done;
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
