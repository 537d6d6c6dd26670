#pragma once

#include <deque>
#include <memory>
#include <utility>

#include "flag.hpp"
#include "output.hpp"
#include "stepgraph/options.hpp"

namespace stepgraph::cli {

/// The words that a flag takes, each with what it means.
template <class Meaning>
using Choices = std::vector<std::pair<std::string, Meaning>>;

/// A command is a struct that derives from this. Its fields are its arguments, its constructor declares the flags that
/// fill them, and `run` does the work. To add one, write it as a file in commands/ and list it in program.cpp.
class Command {
 public:
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  /// An error among the diagnostics gives the exit status 1, and an exception gives 2.
  virtual void run(Diagnostics& diagnostics) const = 0;
  /// This is asked after `run`. A command whose status 1 means something else overrides it.
  virtual bool ends_with_status_1(const Diagnostics& diagnostics) const { return diagnostics.has_errors(); }

  /// `names` is such as `-o,--output`, or such as `IN` for an operand.
  Flag& add_flag(const std::string& names, std::string value_name, Flag::Target target, std::string help);
  /// Adds a flag that takes several values, with commas between them.
  Flag& add_list(const std::string& names, std::string value_name, Flag::Target target, std::string help);
  /// Adds a flag that has no value.
  Flag& add_switch(const std::string& names, bool* is_given, std::string help);
  /// Adds a flag whose value is one of some words, in any letter case.
  template <class Meaning, class Target>
  Flag& add_choice(const std::string& names, const Choices<Meaning>& choices, Target* target, std::string help) {
    std::vector<std::string> words;
    for (const auto& choice : choices) words.push_back(choice.first);
    const auto choose = [choices, target](std::size_t index) { *target = choices[index].second; };
    return add_words(names, words, choose, std::move(help));
  }

  std::string name;
  std::string summary;
  /// The help ends with this.
  std::string footer;
  std::deque<Flag> flags;
  std::vector<std::unique_ptr<Command>> subcommands;

  bool is_quiet = false;
  /// These are all the words of the command line, after the program's name.
  std::vector<std::string> command_line;
  /// If the command has options, they are told of the progress bar.
  Options* options_for_progress = nullptr;
  /// If the command has none, it writes to standard output.
  const Output* declared_output = nullptr;

 protected:
  /// Every such command has `--quiet`. `example` is a command line without the program's name.
  Command(std::string command_name, std::string command_summary, const std::string& example);
  /// Makes a command that only holds others.
  Command(std::string command_name, std::string command_summary);

 private:
  Flag& add_words(const std::string& names, const std::vector<std::string>& words,
                  const std::function<void(std::size_t)>& choose, std::string help);
};

/// A flag's action throws this when it has printed all that was asked for.
struct Answered {};

}  // namespace stepgraph::cli
