#include <CLI/CLI.hpp>
#include <iostream>

#include "commands.hpp"

namespace stepgraph::cli {
namespace {

template <class T>
using Choices = std::vector<std::pair<std::string, T>>;

template <class T, class Target>
void add_choice(CLI::App& app, const std::string& flag, Target& target, const Choices<T>& choices,
                const std::string& help) {
  std::string names;
  for (const auto& choice : choices) names += (names.empty() ? "" : "|") + choice.first;
  const auto choose = [=, &target](const std::string& word) {
    const auto found = std::ranges::find(choices, CLI::detail::to_lower(word), &std::pair<std::string, T>::first);
    if (found == choices.end()) throw CLI::ValidationError(flag, "'" + word + "' is not one of " + names);
    target = found->second;
  };
  app.add_option_function<std::string>(flag, choose, help)->type_name(names);
}

class Grammar {
 public:
  Request request;
  CLI::App app{"Turns STEP and IFC files into OWL, and back.", "stepgraph"};

  Grammar() {
    app.set_version_flag("--version", "stepgraph " + std::string(version()));
    app.footer("Exit status: 0 done, 1 done but the input has errors, 2 nothing could be done.");
    app.get_formatter()->column_width(32);
    add_convert();
    add_ontology();
    add_schema();
  }

 private:
  CLI::App& add_command(CLI::App& parent, const std::string& name, Request::Command command, const std::string& help,
                        const std::string& example) {
    CLI::App& added = *parent.add_subcommand(name, help)->footer("Example: stepgraph " + example);
    added.callback([this, command] { request.command = command; });
    added.add_flag("-q,--quiet", request.quiet, "Show errors only");
    return added;
  }

  void add_output(CLI::App& command, const Choices<Format>& more_formats) {
    Choices<Format> formats{{"ttl", Format::turtle},        {"nt", Format::ntriples},    {"nq", Format::nquads},
                            {"trig", Format::trig},         {"rdfxml", Format::rdf_xml}, {"jsonld", Format::json_ld},
                            {"ofn", Format::owl_functional}};
    formats.insert(formats.end(), more_formats.begin(), more_formats.end());
    command.add_option("-o,--output", request.output, "Write here, not to standard output")->type_name("FILE");
    add_choice(command, "--format", request.options.format, formats, "By default what -o's ending says, or else ttl");
    add_choice(command, "--profile", request.options.profile,
               Choices<Profile>{{"dl", Profile::dl}, {"el", Profile::el}, {"ql", Profile::ql}, {"rl", Profile::rl}},
               "The OWL 2 profile; dl by default");
  }

  void add_common(CLI::App& command) {
    command.add_option("--mapping", request.options.mapping, "ontostep (the default), compact, stp2owl or a file")
        ->type_name("NAME|FILE");
    command.add_flag("--strict", request.options.strict, "Make warnings errors");
    command.add_option("--threads", request.options.threads, "By default one for each core")
        ->type_name("N")
        ->check(CLI::Range(0, 1024).description(""));
  }

  void add_inputs(CLI::App& command) {
    Options& options = request.options;
    command.add_option("IN", request.operands, "Part 21 or RDF, plain, gzip or ZIP; - is standard input")
        ->required()
        ->type_name("FILE");
    command.add_option("--schema", options.schema, "Use this schema, whatever the file names")->type_name("NAME|FILE");
    command.add_option("--base", options.base, "Instance #12 becomes <IRI>i12")->type_name("IRI");
    command.add_option("--encoding", options.encoding, "Of the bytes in strings, such as GBK; detected by default")
        ->type_name("NAME");
    add_common(command);
  }

  void add_convert() {
    CLI::App& command = add_command(app, "convert", run_convert, "Convert Part 21 files to OWL, or back",
                                    "convert part.stp -o part.ttl");
    ConvertOptions& options = request.options;
    add_output(command, {{"p21", Format::part21}});
    add_choice(command, "--tbox", options.tbox,
               Choices<TBox>{{"import", TBox::imported}, {"inline", TBox::inlined}, {"none", TBox::none}},
               "By default imported, and written beside -o with a catalog");
    command.add_option("--keep", options.keep, "Keep only these entities and their subtypes")
        ->type_name("ENTITY,...")
        ->delimiter(',')
        ->allow_extra_args(false);
    command.add_option("--drop", options.drop, "Drop these entities and their subtypes")
        ->type_name("ENTITY,...")
        ->delimiter(',')
        ->allow_extra_args(false);
    command.add_flag("--no-geometry", options.no_geometry, "Drop geometry and topology");
    add_inputs(command);
  }

  void add_ontology() {
    CLI::App& command = add_command(app, "ontology", run_ontology, "Translate an EXPRESS schema to an OWL ontology",
                                    "ontology ap214 -o ap214.ttl");
    command.add_option("SCHEMA", request.operands, "A name from `schema list`, or an .exp file")
        ->required()
        ->expected(1)
        ->type_name("NAME|FILE");
    add_output(command, {});
    add_common(command);
  }

  void add_schema() {
    CLI::App& schema = *app.add_subcommand("schema", "List, add or download schemas")->require_subcommand(1);
    add_command(schema, "list", run_schema_list, "Show which schemas are at hand, and which can be fetched",
                "schema list");
    add_command(schema, "add", run_schema_add, "Keep an EXPRESS file, so that files which name its schema find it",
                "schema add pump.exp")
        .add_option("FILE", request.operands, "An .exp file")
        ->required()
        ->type_name("FILE");
    add_command(schema, "fetch", run_schema_fetch, "Download a published schema and keep it", "schema fetch ifc4")
        .add_option("NAME", request.operands, "A name from `schema list`")
        ->required()
        ->type_name("NAME");
  }
};

}  // namespace

Request parse_arguments(int count, const char* const* arguments) {
  Grammar grammar;
  try {
    grammar.app.require_subcommand(0, 1)->parse(count, arguments);
  } catch (const CLI::Success& answered) {
    grammar.app.exit(answered);
    return {};
  } catch (const CLI::ParseError& error) {
    const auto commands = grammar.app.get_subcommands();
    throw Error(std::string(error.what()) + "; see `stepgraph " +
                (commands.empty() ? "" : commands.front()->get_name() + " ") + "--help`");
  }
  if (grammar.request.command != nullptr) return grammar.request;
  std::cerr << grammar.app.help();
  throw Error("a command is needed");
}

}  // namespace stepgraph::cli
