#include "commands.hpp"

#include <fmt/core.h>

#include <iostream>

namespace stepgraph::cli {
namespace {

Destination destination_of(const Request& request) {
  return request.output.empty() || request.output == "-" ? Destination::stream(std::cout)
                                                         : Destination::file(request.output);
}

std::vector<Input> inputs_of(const Request& request) {
  std::vector<Input> inputs;
  inputs.reserve(request.operands.size());
  for (const std::string& path : request.operands) inputs.push_back(Input::file(path));
  return inputs;
}

void report_warnings(const Schema& schema, const Request& request, Diagnostics& diagnostics) {
  for (Diagnostic warning : schema.warnings()) {
    if (request.options.strict) warning.severity = Severity::error;
    diagnostics.add(std::move(warning));
  }
}

void report_kept(const Schema& schema, const Request& request, Diagnostics& diagnostics) {
  report_warnings(schema, request, diagnostics);
  if (request.quiet) return;
  std::cout << fmt::format("{}: {} entities, kept as {}\n", schema.info().id, schema.entity_names().size(),
                           schema.info().path.string());
}

}  // namespace

void run_convert(const Request& request, Diagnostics& diagnostics) {
  convert(inputs_of(request), destination_of(request), request.options, diagnostics);
}

void run_ontology(const Request& request, Diagnostics& diagnostics) {
  const ConvertOptions& options = request.options;
  const Schema schema = options.library.open(request.operands.front());
  const SchemaInfo info = schema.info();
  report_warnings(schema, request, diagnostics);
  if (info.built_in) {
    diagnostics.add({Severity::note,
                     {},
                     fmt::format("this is the built-in dictionary's part of {0}, with no rules; "
                                 "`stepgraph schema fetch {0}` gets the whole schema",
                                 info.id)});
  }
  write_ontology(schema, destination_of(request), {options.format, options.profile, options.mapping});
}

void run_schema_list(const Request& request, Diagnostics& /*diagnostics*/) {
  for (const SchemaInfo& info : request.options.library.list()) {
    const std::string place = info.built_in       ? "built-in dictionary (a part, without rules)"
                              : info.path.empty() ? "not at hand"
                                                  : info.path.string();
    std::cout << fmt::format("{:<10} {:<30} {}\n", info.id, info.title, place);
  }
}

void run_schema_add(const Request& request, Diagnostics& diagnostics) {
  for (const std::string& file : request.operands) report_kept(request.options.library.add(file), request, diagnostics);
}

void run_schema_fetch(const Request& request, Diagnostics& diagnostics) {
  for (const std::string& name : request.operands)
    report_kept(request.options.library.fetch(name), request, diagnostics);
}

}  // namespace stepgraph::cli
