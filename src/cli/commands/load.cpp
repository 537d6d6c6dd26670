#include "commands/load.hpp"

#include <fmt/format.h>

#include <iostream>

#include "common_flags.hpp"
#include "operands.hpp"
#include "stepgraph/store.hpp"

namespace stepgraph::cli {
namespace {

struct LoadCommand final : Command {
  /// The first is the store.
  std::vector<std::string> operands;
  ListingOutput output;
  bool lists = false;
  bool removes = false;
  bool verifies = false;
  bool omits_summary = false;
  LoadOptions options;

  LoadCommand()
      : Command("load", "Keep many models in a store, which other commands take as an input",
                "load store/ incoming/ part.stp") {
    add_listing_output(*this, &output);
    Flag& store_and_files = add_inputs(*this, &operands, &options);
    store_and_files.value_name = "STORE FILE";
    store_and_files.help = "The store's folder, and then files and folders";
    add_switch("--list", &lists, "Show what the store has");
    add_switch("--remove", &removes, "Take these files and folders out of it");
    add_switch("--verify", &verifies, "Read every checksum");
    add_switch("--force", &options.force, "Read files even if they have not changed");
    add_switch(no_summary_flag, &omits_summary, "Do not print the counts").is_hidden = true;
  }

  void run(Diagnostics& diagnostics) const override {
    const std::string& store = operands.at(0);
    const std::vector<std::string> paths(operands.begin() + 1, operands.end());
    const bool only_looks = !removes && (lists || verifies);
    if (paths.empty() && !only_looks) throw Error("name the store, and then the files or folders");
    std::optional<toolbox::ListFormat> format;
    if (lists) {
      format = output.list_format();
    } else {
      output.warn_if_unused("without --list", diagnostics);
    }

    if (removes) {
      remove(store, paths);
    } else if (!paths.empty()) {
      load(store, paths, diagnostics);
    }
    if (verifies) verify(store, diagnostics);
    if (lists) write_models(list_store(store), output.destination(), format);
  }

  void remove(const std::string& store, const std::vector<std::string>& paths) const {
    const std::size_t count = remove_from_store(store, {paths.begin(), paths.end()});
    if (!is_quiet) std::cout << fmt::format("{} removed\n", count);
  }

  void load(const std::string& store, const std::vector<std::string>& paths, Diagnostics& diagnostics) const {
    const LoadSummary counts = load_store(store, inputs_of(paths), options, diagnostics);
    if (!is_quiet && !omits_summary && !lists && output.path.empty())
      std::cout << fmt::format("{} added, {} replaced, {} unchanged, {} failed\n", counts.added, counts.replaced,
                               counts.unchanged, counts.failed);
    if (counts.added + counts.replaced + counts.unchanged == 0) throw Error("no file could be loaded");
  }

  void verify(const std::string& store, Diagnostics& diagnostics) const {
    verify_store(store, diagnostics);
    if (!diagnostics.has_errors() && !is_quiet) std::cout << "The store is whole.\n";
  }
};

}  // namespace

std::unique_ptr<Command> load_command() { return std::make_unique<LoadCommand>(); }

}  // namespace stepgraph::cli
