#pragma once

#include <string>
#include <vector>

#include "stepgraph/stepgraph.hpp"

namespace stepgraph::cli {

/// All that the command line can say.
struct Request {
  using Command = void (*)(const Request&, Diagnostics&);

  Command command = nullptr;
  std::vector<std::string> operands;
  std::string output;
  ConvertOptions options;
  bool quiet = false;

  bool meta = false;
  bool shacl = false;
  bool checks_classes = false;
  /// Where `tree` saves the file with its product model.
  std::string save;
  std::string transform;

  std::optional<std::string> query_text;
  std::string query_file;
  std::vector<std::string> named;
  std::optional<ResultFormat> result_format;
  std::optional<Inference> infer;
  std::string why;
  QueryLimits limits;
  bool explain = false;

  /// Its common options are in `options`.
  CheckOptions check;
  std::optional<ReportFormat> report_format;
  std::optional<toolbox::ListFormat> list_format;
};

void run_convert(const Request& request, Diagnostics& diagnostics);
void run_ontology(const Request& request, Diagnostics& diagnostics);
void run_query(const Request& request, Diagnostics& diagnostics);
void run_check(const Request& request, Diagnostics& diagnostics);
void run_tree(const Request& request, Diagnostics& diagnostics);
void run_match(const Request& request, Diagnostics& diagnostics);
void run_pmi(const Request& request, Diagnostics& diagnostics);
void run_schema_show(const Request& request, Diagnostics& diagnostics);
void run_schema_list(const Request& request, Diagnostics& diagnostics);
void run_schema_add(const Request& request, Diagnostics& diagnostics);
void run_schema_fetch(const Request& request, Diagnostics& diagnostics);

/// No command if the arguments only asked for help or the version, which is then printed. Throws on wrong usage.
Request parse_arguments(int count, const char* const* arguments);

}  // namespace stepgraph::cli
