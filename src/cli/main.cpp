#include <unistd.h>

#include <csignal>
#include <iostream>

#include "commands.hpp"
#include "terminal.hpp"

int main(int argc, char** argv) {
  using namespace stepgraph;
  std::ios::sync_with_stdio(false);
  std::signal(SIGXFSZ, SIG_IGN);  // A file size limit then fails the write, which is reported.

  Diagnostics diagnostics;
  cli::ProgressBar bar;
  bool quiet = false;
  bool failed = true;
  try {
    cli::Request request = cli::parse_arguments(argc, argv);
    quiet = request.quiet;
    const bool output_is_in_the_way = request.output.empty() && isatty(STDOUT_FILENO) != 0;
    if (!quiet && cli::ProgressBar::has_terminal() && !output_is_in_the_way) {
      request.options.progress = [&](std::string_view activity, double fraction) { bar.show(activity, fraction); };
    }
    if (request.command != nullptr) request.command(request, diagnostics);
    if (!std::cout.flush()) throw Error("cannot write the output");
    failed = false;
  } catch (const Error& error) {
    diagnostics.add(error.diagnostic());
  } catch (const std::bad_alloc&) {
    diagnostics.add({Severity::error, {}, "out of memory"});
  } catch (const std::exception& error) {
    diagnostics.add({Severity::error, {}, error.what()});
  }
  bar.clear();
  cli::print(diagnostics, quiet);
  return failed ? 2 : diagnostics.has_errors() ? 1 : 0;
}
