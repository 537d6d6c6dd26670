#include <fmt/format.h>

#include <iostream>

#include "commands/schema_messages.hpp"
#include "commands/schema_show.hpp"
#include "common_flags.hpp"
#include "stepgraph/convert.hpp"

namespace stepgraph::cli {
namespace {

struct SchemaMergeCommand final : Command {
  /// The first is the base.
  std::vector<std::string> schemas;
  Output output;
  Options options;

  SchemaMergeCommand()
      : Command("merge", "Write a base schema with extensions as one", "schema merge ap214 power.exp -o project.exp") {
    add_flag("SCHEMA", "NAME|FILE", &schemas, "The base and then the extensions: names or .exp files").is_required =
        true;
    add_output(*this, &output);
    add_extensions(*this, &options);
    add_switch("--strict", &options.strict, "Make conflicts errors");
  }

  void run(Diagnostics& diagnostics) const override {
    output.check_ending({FileFormat::express});
    const std::string& base = schemas.at(0);
    std::vector<std::string> extensions(schemas.begin() + 1, schemas.end());
    extensions.insert(extensions.end(), options.extensions.begin(), options.extensions.end());
    const Schema schema = options.library.open(base, extensions);
    report_schema_warnings(schema, options.strict, diagnostics);
    note_if_built_in(schema, diagnostics);
    write_schema(schema, options.library, output.destination());
  }
};

std::string whereabouts_of(const SchemaInfo& info) {
  if (lacks_entities(info)) return "built-in dictionary (a part, without rules)";
  if (info.built_in) return "built-in dictionary (without rules)";
  if (info.path.empty()) return "not at hand";
  return info.path.string();
}

struct SchemaListCommand final : Command {
  SchemaListCommand() : Command("list", "Show which schemas are at hand, and which can be fetched", "schema list") {}

  void run(Diagnostics& /*diagnostics*/) const override {
    for (const SchemaInfo& info : SchemaLibrary().list())
      std::cout << fmt::format("{:<10} {:<30} {}\n", info.id, info.title, whereabouts_of(info));
  }
};

void report_kept(const Schema& schema, bool is_quiet, Diagnostics& diagnostics) {
  for (const Diagnostic& warning : schema.warnings()) diagnostics.add(warning);
  if (is_quiet) return;
  const std::size_t count = schema.entity_names().size();
  const std::string_view noun = count == 1 ? "entity" : "entities";
  std::cout << fmt::format("{}: {} {}, kept as {}\n", schema.info().id, count, noun, schema.info().path.string());
}

struct SchemaAddCommand final : Command {
  std::vector<std::string> files;

  SchemaAddCommand()
      : Command("add", "Keep an EXPRESS file, so that files which name its schema find it", "schema add pump.exp") {
    add_flag("FILE", "FILE", &files, "An .exp file").is_required = true;
  }

  void run(Diagnostics& diagnostics) const override {
    const SchemaLibrary library;
    for (const std::string& file : files) report_kept(library.add(file), is_quiet, diagnostics);
  }
};

struct SchemaFetchCommand final : Command {
  std::vector<std::string> publications;

  SchemaFetchCommand() : Command("fetch", "Download a published schema and keep it", "schema fetch ifc4") {
    add_flag("NAME", "NAME", &publications, "A name from `schema list`").is_required = true;
  }

  void run(Diagnostics& diagnostics) const override {
    const SchemaLibrary library;
    for (const std::string& publication : publications) report_kept(library.fetch(publication), is_quiet, diagnostics);
  }
};

struct SchemaCommand final : Command {
  SchemaCommand() : Command("schema", "List, add, download, merge or look into schemas") {
    footer = "Example: stepgraph schema list";
    subcommands.push_back(schema_show_command());
    subcommands.push_back(std::make_unique<SchemaMergeCommand>());
    subcommands.push_back(std::make_unique<SchemaListCommand>());
    subcommands.push_back(std::make_unique<SchemaAddCommand>());
    subcommands.push_back(std::make_unique<SchemaFetchCommand>());
  }

  // The parser insists on a subcommand.
  void run(Diagnostics& /*diagnostics*/) const override { throw Error("a subcommand is needed"); }
};

}  // namespace

std::unique_ptr<Command> schema_command() { return std::make_unique<SchemaCommand>(); }

}  // namespace stepgraph::cli
