#include "stepgraph/diff.hpp"

#include <fstream>
#include <iostream>
#include <sstream>

#include "common_flags.hpp"

namespace stepgraph::cli {
namespace {

/// Git names a revision so where a file was added or deleted.
constexpr std::string_view no_revision = "/dev/null";

std::optional<Input> revision_at(const std::string& path) {
  if (path == no_revision) return std::nullopt;
  return Input::file(path);
}

// Git gives one revision as a temporary file and the other in its folder. Read as texts, both have their own names in
// messages, and neither has files beside it that the other lacks.
std::optional<Input> revision_from_git(const std::string& path, const std::string& name) {
  if (path == no_revision) return std::nullopt;
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw Error(Error::Kind::system, {name}, "cannot open " + path);
  std::ostringstream content;
  content << file.rdbuf();
  return Input::text(std::move(content).str(), name);
}

// A file's name must not send control characters to the terminal.
std::string without_controls(std::string name) {
  std::ranges::replace_if(
      name, [](unsigned char c) { return std::iscntrl(c) != 0; }, '?');
  return name;
}

struct DiffCommand final : Command {
  std::vector<std::string> operands;
  Output output;
  std::optional<FileFormat> chosen_format;
  bool is_for_git = false;
  DiffOptions options;
  mutable bool has_found_changes = false;

  DiffCommand()
      : Command("diff", "Say what has changed between two revisions", "diff old.stp new.stp -o changes.html") {
    footer += "\nExit status: 0 no changes, 1 some changes, 2 the files could not be compared.";
    add_output(*this, &output);
    const Choices<FileFormat> formats{{"text", FileFormat::text},
                                      {"json", FileFormat::json},
                                      {"csv", FileFormat::csv},
                                      {"html", FileFormat::html},
                                      {"ttl", FileFormat::turtle}};
    add_choice("--format", formats, &chosen_format, listing_format_help);
    add_flag("--tolerance", "MM", &options.tolerance, "Places and lengths may differ by this; 0.001 by default").sign =
        Flag::Sign::non_negative;
    add_flag("--angle-tolerance", "DEGREES", &options.angle_tolerance,
             "Directions may differ by this; 0.001 by default")
        .sign = Flag::Sign::non_negative;
    add_switch("--instances", &options.compares_instances, "Compare all records, whatever their numbers and schema");
    add_switch("--git", &is_for_git, "Take the arguments of a git diff driver, and always end with the status 0");
    add_kernel(*this, &options.geometry);
    add_inputs(*this, &operands, &options).help = "The old revision, and then the new one";
  }

  void run(Diagnostics& diagnostics) const override {
    const FileFormat format = output.choose(
        chosen_format, {FileFormat::text, FileFormat::json, FileFormat::csv, FileFormat::html, FileFormat::turtle});
    const Destination destination = output.destination().with_format(format);
    if (is_for_git) {
      run_for_git(destination, format == FileFormat::text && !output.is_a_file(), diagnostics);
      return;
    }
    if (operands.size() != 2) throw Error("diff takes two files: the old revision, and then the new one");
    const Comparison comparison = diff(revision_at(operands[0]), revision_at(operands[1]), options, diagnostics);
    if (options.strict && diagnostics.has_errors())
      throw Error("with --strict, files that have faults are not compared");
    comparison.write(destination);
    has_found_changes = !comparison.changes.empty();
  }

  // Git gives the path, and then a file, a hash and a mode for each revision. A renamed file also has its new path and
  // a message. An unmerged file has only its path.
  void run_for_git(const Destination& destination, bool has_heading, Diagnostics& diagnostics) const {
    constexpr std::size_t usual_count = 7;
    constexpr std::size_t renamed_count = 9;
    if (operands.size() == 1) {
      diagnostics.add({Severity::note, {operands[0]}, "this is not merged yet, so it is not compared"});
      return;
    }
    if (operands.size() != usual_count && operands.size() != renamed_count)
      throw Error("--git takes the 7 or 9 arguments that git gives a diff driver");
    const std::string old_name = "a/" + operands[0];
    const std::string new_name = "b/" + operands[operands.size() == renamed_count ? usual_count : 0];
    if (has_heading) std::cout << without_controls("stepgraph diff " + old_name + " " + new_name) << '\n';
    try {
      diff(revision_from_git(operands[1], old_name), revision_from_git(operands[4], new_name), options, diagnostics)
          .write(destination);
    } catch (const Error& error) {
      // Git would stop at a failure, and not show the files that follow.
      diagnostics.add(error.diagnostic());
      if (has_heading) std::cout << "These could not be compared.\n";
    }
  }

  bool ends_with_status_1(const Diagnostics& /*diagnostics*/) const override { return has_found_changes; }
};

}  // namespace

std::unique_ptr<Command> diff_command() { return std::make_unique<DiffCommand>(); }

}  // namespace stepgraph::cli
