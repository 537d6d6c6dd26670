#include "stepgraph/check.hpp"

#include <algorithm>
#include <cmath>

#include "base/boundary.hpp"
#include "check/baseline.hpp"
#include "check/check_design.hpp"
#include "check/check_model.hpp"
#include "check/check_shapes.hpp"
#include "dataset/product_ontologies.hpp"
#include "design/findings.hpp"
#include "io/formats.hpp"
#include "loading/inputs.hpp"
#include "model/conformance.hpp"
#include "shacl/graph_reader.hpp"

namespace stepgraph {
namespace checking {
namespace {

using loading::Loaded;
using loading::LoadedGraph;
using loading::LoadedModel;

Finding finding_of(const Diagnostic& diagnostic) {
  Finding finding{.instance = diagnostic.left_out,
                  .line = diagnostic.location.line,
                  .severity = diagnostic.severity,
                  .message = diagnostic.message};
  switch (diagnostic.subject) {
    case Diagnostic::Subject::header:
      finding.kind = "header";
      finding.severity = Severity::error;
      break;
    case Diagnostic::Subject::schema: finding.kind = "schema"; break;
    case Diagnostic::Subject::other: finding.kind = "syntax"; break;
  }
  finding.rule = finding.kind;
  if (diagnostic.repeats > 0) finding.message += fmt::format(" (and {} more like it)", diagnostic.repeats);
  return finding;
}

FileReport report_of_unreadable(const std::string& name, const Diagnostic& cause, Triage& triage) {
  FileReport report{.path = name};
  triage.add({.line = cause.location.line, .kind = "unreadable", .rule = "unreadable", .message = cause.message},
             report);
  return report;
}

bool is_about_unchecked_rules(const Finding& finding) {
  const bool is_a_broken_rule = finding.kind == "faulty_rule" || finding.kind == "unknown_name";
  return finding.kind == "not_evaluated" || (is_a_broken_rule && finding.severity == Severity::error);
}

void require_sound_thresholds(const CheckOptions& options) {
  for (const double threshold : {options.widest_gap, options.smallest_size, options.validation_percent}) {
    if (!std::isfinite(threshold) || threshold < 0) throw Error("a threshold must be a number of zero or more");
  }
}

class Checker {
 public:
  Checker(const CheckOptions& options, Diagnostics& diagnostics)
      : options_(options),
        diagnostics_(diagnostics),
        rules_(options.rules, options, diagnostics),
        triage_(options, diagnostics),
        report_{.fail_on = options.fail_on, .requires_rules = options.requires_rules} {}

  Report check(const std::vector<Input>& files) {
    const auto is_a_model = [](const Input& file) { return io::is_named_like_a_model(loading::path_of(file)); };
    keeps_models_ = reasons_without_design() || !std::ranges::all_of(files, is_a_model);
    for (const Input& file : files) {
      try {
        check_input(file);
      } catch (const Error& error) {
        const std::string name = loading::name_of(file);
        const bool is_of_this_file = error.diagnostic().location.file.starts_with(name);
        if (files.size() == 1 || !is_of_this_file) throw;
        report_.files.push_back(report_of_unreadable(name, error.diagnostic(), triage_));
      }
    }
    if (has_design_ || (reasons_without_design() && !kept_.empty())) {
      check_design(std::move(kept_), rules_, triage_, report_, diagnostics_);
    } else {
      for (const Loaded& model : kept_) check_alone_against_shapes(std::get<LoadedModel>(model), report_.files);
    }
    return std::move(report_);
  }

 private:
  bool reasons_without_design() const {
    return !rules_.swrl_files().empty() || options_.reasoner == Reasoner::konclude;
  }

  // With --schema, RDF that has no header of ours is taken for instances, unless it speaks of CPM, OAM or SHACL.
  bool is_a_design(const Loaded& loaded) const {
    if (!design::is_design(loaded)) return false;
    const rdf::Graph& graph = *std::get<LoadedGraph>(loaded).graph;
    return options_.schema.empty() || dataset::uses_product_ontologies(graph) ||
           dataset::uses_namespace(graph, shacl::shacl_namespace);
  }

  std::vector<LoadedModel> read_models(const Input& input, Diagnostics& of_reading) {
    const loading::Purpose purpose{.is_check = true, .trust = options_.trust};
    // A finding's impact goes by its own severity, which is raised only after that.
    Options lenient = options_;
    lenient.strict = false;
    std::vector<LoadedModel> models;
    for (Loaded& loaded : loading::load({&input, 1}, lenient, settings_, of_reading, purpose)) {
      if (is_a_design(loaded)) {
        kept_.push_back(std::move(loaded));
        has_design_ = true;
      } else {
        models.push_back(loading::as_model(std::move(loaded), lenient, of_reading, purpose));
      }
    }
    return models;
  }

  void check_alone_against_shapes(const LoadedModel& model, std::span<FileReport> reports) {
    if (!rules_.has_shapes()) return;
    // The graph is to be that of `query`, and what this finds has been reported.
    base::Log repeated;
    model::conform(*model.model, "", options_.threads, repeated);
    dataset::Knowledge knowledge(rules_.with_shapes({model}), {options_}, diagnostics_);
    const auto own = std::ranges::find(reports, model.name, &FileReport::path);
    const std::span<FileReport> from_its_own(own, reports.end());
    check_names(knowledge, triage_, from_its_own);
    check_shapes(knowledge, {model}, triage_, from_its_own, diagnostics_);
  }

  void check_input(const Input& input) {
    Diagnostics of_reading;
    std::vector<FileReport> reports;
    for (LoadedModel& model : read_models(input, of_reading)) {
      std::vector<FileReport> of_model = check_model(model, triage_, rules_, diagnostics_);
      if (!model.schema.is_empty() && !keeps_models_) check_alone_against_shapes(model, of_model);
      if (!model.schema.is_empty() && keeps_models_) kept_.emplace_back(std::move(model));
      std::ranges::move(of_model, std::back_inserter(reports));
    }
    add_faults_of_reading(of_reading, reports);
    for (FileReport& report : reports) {
      std::ranges::stable_sort(report.findings, {}, &Finding::line);
      report_.files.push_back(std::move(report));
    }
  }

  // What is wrong with an archive itself counts against its first file.
  void add_faults_of_reading(const Diagnostics& of_reading, std::vector<FileReport>& reports) {
    base::StringMap<FileReport*> by_path;
    for (FileReport& report : reports) by_path.try_emplace(report.path, &report);
    for (const Diagnostic& diagnostic : of_reading.all()) {
      if (diagnostic.severity == Severity::note || reports.empty()) {
        Diagnostic passed_on = diagnostic;
        if (options_.strict && diagnostic.severity == Severity::warning) passed_on.severity = Severity::error;
        diagnostics_.add(passed_on);
        continue;
      }
      const auto own = by_path.find(diagnostic.location.file);
      triage_.add(finding_of(diagnostic), own != by_path.end() ? *own->second : reports.front());
    }
  }

  const CheckOptions& options_;
  Diagnostics& diagnostics_;
  OwnRules rules_;
  Triage triage_;
  mapping::Settings settings_ = loading::settings_of(options_.mapping);
  Report report_;
  /// What is reasoned over at the end. Models take much memory, so they are kept only if that may happen.
  std::vector<Loaded> kept_;
  bool keeps_models_ = false;
  bool has_design_ = false;
};

}  // namespace
}  // namespace checking

bool Report::fails(const Finding& finding) const {
  if (requires_rules && checking::is_about_unchecked_rules(finding)) return true;
  if (finding.known || fail_on == FailOn::never) return false;
  if (fail_on == FailOn::damage) return finding.impact == Impact::damage;
  return fail_on == FailOn::warning || finding.severity == Severity::error;
}

std::size_t Report::failures() const {
  std::size_t count = 0;
  for (const FileReport& file : files) {
    for (const Finding& finding : file.findings) {
      if (fails(finding)) ++count;
    }
  }
  return count;
}

Report check(const std::vector<Input>& inputs, const CheckOptions& options, Diagnostics& diagnostics) {
  return base::guarded([&] {
    checking::require_sound_thresholds(options);
    if (options.checks_only_own_rules && options.rules.empty()) throw Error("--only-rules needs --rules");
    checking::Checker checker(options, diagnostics);
    const checking::Baseline baseline(options.baseline);
    Report report = checker.check(loading::files_in(inputs, diagnostics));
    baseline.mark(report);
    return report;
  });
}

}  // namespace stepgraph
