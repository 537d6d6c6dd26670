#pragma once

// The flags that several commands have. Each function adds some to a command, and is given where their values go.

#include "command.hpp"
#include "stepgraph/query.hpp"

namespace stepgraph::cli {

/// Adds `-o`.
Flag& add_output(Command& command, Output* output);
/// Adds `-o` and `--format`.
void add_listing_output(Command& command, ListingOutput* output);

/// The help of `--format`, for a listing and for a command that can also edit.
constexpr const char* listing_format_help = "By default what -o's ending says, or else text";
constexpr const char* editing_format_help = "By default what -o's ending says, or else p21 after an edit, or text";
/// Returns the words for the syntaxes of RDF and OWL.
Choices<Format> rdf_format_choices();

/// Adds the operands, which it returns, and all the flags that say how they are read.
Flag& add_inputs(Command& command, std::vector<std::string>* paths, Options* options);
/// Adds those of them that say how a schema is read and mapped, and how the work is done.
void add_work_flags(Command& command, Options* options);
/// Adds `--extension` and `--mapping`.
void add_mapping(Command& command, Options* options);
void add_extensions(Command& command, Options* options);
void add_derived(Command& command, Options* options);

void add_tbox(Command& command, TBox* tbox, const std::string& help);
void add_view(Command& command, View* view);
void add_profile(Command& command, Profile* profile);
void add_reasoner(Command& command, Reasoner* reasoner);
Choices<Inference> inference_choices();

/// A name that is no file may be one of the rules that were installed with the program.
std::filesystem::path find_rules(const std::string& name);
/// Adds `--rules`, which is described as taking SWRL.
Flag& add_rules(Command& command, std::vector<std::filesystem::path>* rules);

/// Adds `--timeout`.
void add_time_limit(Command& command, double* seconds, const std::string& help);
void add_size(Command& command, const std::string& name, std::size_t* bytes, const std::string& help);

/// What `--density` and `--materials` say.
struct DensityArguments {
  std::optional<std::string> density;
  std::optional<std::string> table;

  /// Returns the options with these densities.
  template <class SomeOptions>
  SomeOptions given_to(SomeOptions options, Diagnostics& diagnostics) const {
    complete(options, diagnostics);
    return options;
  }

 private:
  void complete(Options& options, Diagnostics& diagnostics) const;
};
void add_densities(Command& command, DensityArguments* densities);
void add_gap(Command& command, GeometryOptions* options);
/// Adds the kernel's limits, and `--no-cache`.
void add_kernel(Command& command, GeometryOptions* options);
/// Adds all three kinds.
void add_geometry(Command& command, DensityArguments* densities, GeometryOptions* options);

/// The arguments of a command that loads a Dataset.
struct DatasetArguments {
  std::vector<std::string> paths;
  std::vector<std::string> named_paths;
  std::optional<Inference> infer;
  DensityArguments densities;
  DatasetOptions options;

  /// Returns the options with all of these, and with this inference unless `--infer` was given.
  DatasetOptions complete_options(Inference by_default, Diagnostics& diagnostics) const;
};
void add_dataset(Command& command, DatasetArguments* dataset);

}  // namespace stepgraph::cli
