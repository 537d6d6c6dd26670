#include <fmt/ranges.h>

#include "manual.hpp"
#include "stepgraph/version.hpp"

namespace stepgraph::cli {
namespace {

std::string for_roff(const std::string& text) {
  // This is an empty character, which keeps a leading dot from being a request.
  std::string escaped = "\\&";
  for (const char c : text) {
    switch (c) {
      case '-': escaped += "\\-"; break;
      case '\\': escaped += "\\e"; break;
      case '\'': escaped += "\\(aq"; break;
      case '`': escaped += "\\(ga"; break;
      case '\n': escaped += "\n.br\n"; break;
      default: escaped += c;
    }
  }
  return escaped;
}

std::string man_entry(const Flag& flag) {
  std::string names;
  std::string value = flag.value_name;
  if (!flag.is_operand()) {
    names = fmt::format("{}", fmt::join(flag.names, ", "));
  } else if (flag.choices.empty()) {
    value = flag.name();
  }
  return fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", for_roff(names), for_roff(value), for_roff(flag.help));
}

// `path` is the parent's whole name, such as `stepgraph schema`.
std::string man_sections(const Command& parent, const std::string& path) {
  std::string text;
  for (const std::unique_ptr<Command>& command : parent.subcommands) {
    const std::string whole_name = path + " " + command->name;
    text += fmt::format(".SS {}\n{}.\n", whole_name, for_roff(command->summary));
    for (const Flag& flag : command->flags) {
      if (!flag.is_hidden) text += man_entry(flag);
    }
    text += fmt::format(".PP\n{}\n", for_roff(command->footer));
    text += man_sections(*command, whole_name);
  }
  return text;
}

}  // namespace

std::string man_page(const Command& program) {
  return fmt::format(R"(.TH STEPGRAPH 1 "" "stepgraph {version}"
.SH NAME
stepgraph \- query, check and convert STEP and IFC files
.SH SYNOPSIS
.B stepgraph
.I COMMAND
[FLAG]... [FILE]...
.SH DESCRIPTION
{summary}
.PP
{footer}
.SH COMMANDS
{commands}.SH ENVIRONMENT
.TP
.B STEPGRAPH_SCHEMA_PATH
Folders of EXPRESS files, with colons between them.
.TP
.B STEPGRAPH_SCHEMA_MIRROR
Where schema fetch downloads from.
.SH FILES
.TP
.I $XDG_DATA_HOME/stepgraph/schemas
The schemas that were fetched or added.
.TP
.I share/doc/stepgraph
The manual, under the prefix of the installation.
)",
                     fmt::arg("version", version()), fmt::arg("summary", for_roff(program.summary)),
                     fmt::arg("footer", for_roff(program.footer)),
                     fmt::arg("commands", man_sections(program, program.name)));
}

}  // namespace stepgraph::cli
