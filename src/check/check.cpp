#include "stepgraph/check.hpp"

#include <algorithm>
#include <set>

#include "check/baseline.hpp"
#include "check/check_model.hpp"
#include "check/own_rules.hpp"
#include "design/design.hpp"
#include "design/konclude.hpp"
#include "io/formats.hpp"
#include "loading/handles.hpp"
#include "model/conformance.hpp"

namespace stepgraph {
namespace {

namespace fs = std::filesystem;
using loading::LoadedModel;

Finding finding_of(const Diagnostic& diagnostic) {
  const bool is_header = diagnostic.subject == Diagnostic::Subject::header;
  const char* kind = is_header ? "header" : diagnostic.subject == Diagnostic::Subject::schema ? "schema" : "syntax";
  Finding finding{
      diagnostic.left_out, diagnostic.location.line, is_header ? Severity::error : diagnostic.severity, kind, kind,
      diagnostic.message};
  if (diagnostic.repeats > 0) finding.message += fmt::format(" (and {} more like it)", diagnostic.repeats);
  return finding;
}

// Models are kept in `kept` only if `keeps_models`, and designs always.
void check_input(const Input& input, const CheckOptions& options, const checking::OwnRules& rules, Report& report,
                 std::vector<loading::Loaded>& kept, bool keeps_models, Diagnostics& diagnostics) {
  Diagnostics of_reading;
  std::vector<LoadedModel> models;
  for (loading::Loaded& loaded :
       loading::load({&input, 1}, options, loading::settings_of(options.mapping), of_reading, {true, options.trust})) {
    if (design::is_design(loaded) &&
        (options.schema.empty() || dataset::uses_product_ontologies(*std::get<loading::LoadedGraph>(loaded).graph))) {
      kept.push_back(std::move(loaded));
      continue;
    }
    const auto* graph = std::get_if<loading::LoadedGraph>(&loaded);
    models.push_back(graph != nullptr ? loading::rebuild(*graph, options, of_reading, {true})
                                      : std::get<LoadedModel>(std::move(loaded)));
  }
  // What is wrong with an archive itself counts against its first file.
  std::vector<std::vector<FileReport>> reports;
  base::StringMap<std::pair<std::size_t, std::size_t>> places;
  for (LoadedModel& model : models) {
    if (keeps_models && !model.schema.is_empty()) kept.emplace_back(model);
    reports.push_back(checking::check_model(std::move(model), options, rules, diagnostics));
    for (std::size_t i = 0; i < reports.back().size(); ++i)
      places.try_emplace(reports.back()[i].path, reports.size() - 1, i);
  }
  for (const Diagnostic& diagnostic : of_reading.all()) {
    const auto [model, source] = places[diagnostic.location.file];
    diagnostic.severity == Severity::note || models.empty()
        ? diagnostics.add(diagnostic)
        : void(checking::add_unless_ignored(finding_of(diagnostic), options, reports[model][source]));
  }
  for (std::vector<FileReport>& of_model : reports) {
    for (FileReport& file : of_model) std::ranges::stable_sort(file.findings, {}, &Finding::line);
    std::ranges::move(of_model, std::back_inserter(report.files));
  }
}

// The findings go to the first design's report, or with only rules to the first model's.
void check_design(std::vector<loading::Loaded> kept, const CheckOptions& options, const std::vector<fs::path>& rules,
                  Report& report, Diagnostics& diagnostics) {
  const std::size_t first_design = report.files.size();
  std::vector<loading::LoadedModel> models;
  for (const loading::Loaded& one : kept) {
    base::Log repeated;
    if (const auto* graph = std::get_if<loading::LoadedGraph>(&one)) report.files.push_back({graph->name});
    if (const auto* model = std::get_if<LoadedModel>(&one))
      model::conform(*models.emplace_back(*model).model, "", options.threads, repeated);
  }
  FileReport& file = report.files[first_design < report.files.size() ? first_design : 0];
  dataset::Knowledge knowledge(std::move(kept), {{options}, Inference::owl, TBox::imported, {}, false, rules},
                               diagnostics);
  std::vector<Finding> findings = design::inconsistencies(knowledge);
  if (options.reasoner == Reasoner::konclude &&
      !design::konclude::is_consistent(design::inferred_graph_of(knowledge), models, options))
    findings.push_back({.kind = "inconsistency",
                        .rule = "konclude",
                        .message = "Konclude finds the models and the design inconsistent"});
  std::ranges::move(design::mismatches(knowledge), std::back_inserter(findings));
  std::ranges::move(design::disagreements(knowledge), std::back_inserter(findings));
  file.evaluated += knowledge.reasoner().rule_count();
  for (Finding& finding : findings) checking::add_unless_ignored(std::move(finding), options, file);
}

}  // namespace

bool Report::fails(const Finding& finding) const {
  return !finding.known && fail_on != FailOn::never &&
         (fail_on == FailOn::warning || finding.severity == Severity::error);
}

std::size_t Report::failures() const {
  std::size_t count = 0;
  for (const FileReport& file : files)
    count +=
        static_cast<std::size_t>(std::ranges::count_if(file.findings, [&](const Finding& one) { return fails(one); }));
  return count;
}

Report check(const std::vector<Input>& inputs, const CheckOptions& options, Diagnostics& diagnostics) {
  const checking::OwnRules rules(options.rules);
  const checking::Baseline baseline(options.baseline);
  const std::vector<Input> files = loading::files_in(inputs, diagnostics);
  Report report{.fail_on = options.fail_on};
  std::vector<fs::path> swrl;
  std::ranges::copy_if(options.rules, std::back_inserter(swrl), checking::is_swrl);
  const bool keeps_models =
      !swrl.empty() || options.reasoner == Reasoner::konclude ||
      !std::ranges::all_of(files, [](const Input& file) { return io::is_named_like_a_model(loading::path_of(file)); });
  std::vector<loading::Loaded> kept;
  for (const Input& file : files) {
    const std::string name = base::display_name(loading::path_of(file));
    try {
      check_input(file, options, rules, report, kept, keeps_models, diagnostics);
    } catch (const Error& error) {
      const Diagnostic& cause = error.diagnostic();
      if (files.size() == 1 || !cause.location.file.starts_with(name)) throw;
      report.files.push_back(
          {.path = name,
           .findings = {{{}, cause.location.line, Severity::error, "unreadable", "unreadable", cause.message}}});
    }
  }
  const bool has_design = std::ranges::any_of(
      kept, [](const loading::Loaded& one) { return std::holds_alternative<loading::LoadedGraph>(one); });
  if (has_design || (!kept.empty() && (!swrl.empty() || options.reasoner == Reasoner::konclude)))
    check_design(std::move(kept), options, swrl, report, diagnostics);
  baseline.mark(report);
  return report;
}

}  // namespace stepgraph
