#include "command.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "words.hpp"

namespace stepgraph::cli {

Command::Command(std::string command_name, std::string command_summary)
    : name(std::move(command_name)), summary(std::move(command_summary)) {}

Command::Command(std::string command_name, std::string command_summary, const std::string& example)
    : Command(std::move(command_name), std::move(command_summary)) {
  footer = "Example: stepgraph " + example;
  add_switch("-q,--quiet", &is_quiet, "Show errors only");
}

Flag& Command::add_flag(const std::string& names, std::string value_name, Flag::Target target, std::string help) {
  return flags.emplace_back(Flag{.names = split_at(',', names),
                                 .value_name = std::move(value_name),
                                 .target = std::move(target),
                                 .help = std::move(help)});
}

Flag& Command::add_list(const std::string& names, std::string value_name, Flag::Target target, std::string help) {
  Flag& flag = add_flag(names, std::move(value_name), std::move(target), std::move(help));
  flag.splits_at_commas = true;
  return flag;
}

Flag& Command::add_switch(const std::string& names, bool* is_given, std::string help) {
  return add_flag(names, "", is_given, std::move(help));
}

Flag& Command::add_words(const std::string& names, const std::vector<std::string>& words,
                         const std::function<void(std::size_t)>& choose, std::string help) {
  const std::string listed = fmt::format("{}", fmt::join(words, "|"));
  const auto take = [words, choose, listed](const std::string& word) {
    const auto found = std::ranges::find(words, in_lower_case(word));
    if (found == words.end()) throw Error(fmt::format("'{}' is not one of {}", word, listed));
    choose(static_cast<std::size_t>(found - words.begin()));
  };
  Flag& flag = add_flag(names, listed, Flag::Once{take}, std::move(help));
  flag.choices = words;
  return flag;
}

}  // namespace stepgraph::cli
