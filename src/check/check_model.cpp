#include "check/check_model.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "check/check_ids.hpp"
#include "check/quoting.hpp"
#include "check/schema_fit.hpp"
#include "inspect/inspect.hpp"
#include "inspect/part_names.hpp"
#include "loading/inputs.hpp"
#include "validate/check.hpp"

namespace stepgraph::checking {
namespace {

/// The report of one file of a model, while it is being made.
struct FileDraft {
  FileReport report;
  FindingPlaces places;
  std::map<std::string, std::string> rule_texts;
};

class ModelChecker {
 public:
  ModelChecker(loading::LoadedModel& loaded, Triage& triage)
      : triage_(triage),
        options_(triage.options),
        loaded_(loaded),
        model_(*loaded_.model),
        part_names_(std::in_place, loaded_) {
    files_.push_back({{.path = loaded_.name, .schema = loaded_.schema.id(), .base = loaded_.base}});
    const std::vector<model::Source>& sources = model_.interface.sources;
    for (std::size_t i = 1; i < sources.size(); ++i)
      files_.push_back({{.path = sources[i].name, .schema = loaded_.schema.id(), .base = sources[i].iri + "#"}});
  }

  void check_schema() {
    const schemas::Entry& entry = loaded_.schema.entry;
    if (loaded_.schema.is_empty()) {
      root_report().rules_missing = loaded_.cure;
      add({.kind = "schema", .rule = "schema", .message = "nothing can be checked: " + loaded_.cure});
      return;
    }
    if (entry.is_built_in()) {
      root_report().rules_missing = fmt::format(
          "the built-in dictionary has only structure; `stepgraph schema fetch {}` gets the rules", entry.id);
    }
    const SchemaFit fit(loaded_, options_);
    if (const std::optional<validate::Finding> finding = fit.finding_of_name()) add(*finding);
    validate::Findings found =
        validate::check(model_, {options_.budget, options_.threads, loading::progress_of(options_, "checking")});
    root_report().evaluated = found.evaluated;
    for (validate::Finding& finding : found.all) {
      fit.explain(finding);
      add(finding);
    }
    for (const auto& [rule, skipped] : found.not_evaluated) {
      if (!triage_.ignores(rule, "not_evaluated")) root_report().not_evaluated += skipped.count;
      const std::string where = skipped.count > 1 ? fmt::format(" here and {} more times", skipped.count - 1) : "";
      add({skipped.instance, Severity::warning, "not_evaluated", rule,
           fmt::format("{} could not be evaluated{}: {}", rule, where, skipped.reason)});
    }
  }

  // A report always says that the rules are missing. It is a finding only where that is to fail the check.
  void check_rules_were_there() {
    const std::string& reason = root_report().rules_missing;
    if (reason.empty() || (!options_.requires_rules && options_.fail_on != FailOn::warning)) return;
    add({nullptr, Severity::warning, "not_evaluated", "schema-rules",
         "the schema's rules were not checked: " + reason});
  }

  // Exporters put PMI, colours and validation properties into files whose protocol has none, and receivers read them.
  void look_past_the_protocol() {
    loading::bind_to_best_schema(loaded_, options_);
    part_names_.emplace(loaded_);
  }

  void inspect(Diagnostics& diagnostics) {
    for (inspect::Fault& fault : inspect::faults_of(loaded_, options_, diagnostics)) {
      const std::string rule(fault.rule.name);
      if (fault.rule.kind == "not_evaluated" && !triage_.ignores(rule, "not_evaluated")) ++root_report().not_evaluated;
      add({fault.instance ? model_.find(*fault.instance) : nullptr, Severity::warning, fault.rule.kind, rule,
           std::move(fault.message)});
    }
  }

  void check_own_rules(const OwnRules& rules, Diagnostics& diagnostics) {
    const auto report = [&](const validate::Finding& finding) { add(finding); };
    rules.apply(loaded_, options_, diagnostics, report);
    root_report().evaluated += rules.size() + check_ids(loaded_, rules.specifications(), options_, diagnostics, report);
  }

  void check_links() {
    for (const links::Problem& problem : loaded_.problems) {
      triage_.add({.line = problem.at.line,
                   .severity = problem.severity,
                   .kind = problem.kind,
                   .rule = problem.kind,
                   .message = problem.message},
                  files_[problem.source].report);
    }
  }

  std::vector<FileReport> finish() {
    std::vector<FileReport> reports;
    for (std::size_t i = 0; i < files_.size(); ++i) {
      FileDraft& file = files_[i];
      // A model that was rebuilt from RDF has no text.
      if (i < loaded_.texts.size()) quote_records(file.places, loaded_.texts[i].view(), file.report);
      for (auto& [rule, wording] : file.rule_texts) file.report.rule_texts.push_back({rule, std::move(wording)});
      reports.push_back(std::move(file.report));
    }
    return reports;
  }

 private:
  FileReport& root_report() { return files_.front().report; }

  // In a linked set, a finding goes to the file that has its instance, with the numbers of that file.
  void add(const validate::Finding& found) {
    Finding finding{
        .line = found.line, .severity = found.severity, .kind = std::string(found.kind), .rule = found.rule};
    model::Moved origin;
    if (found.instance != nullptr) {
      origin = model_.interface.origin_of(found.instance->id);
      finding.instance = origin.own_id;
      finding.line = found.instance->at.line;
    }
    finding.message = model_.interface.with_own_numbers(found.message, origin.source);
    FileDraft& file = files_[origin.source];
    if (!triage_.add(std::move(finding), file.report, found.instance != nullptr ? found.instance->layout : nullptr))
      return;
    if (Finding& added = file.report.findings.back(); added.impact == Impact::damage && found.instance != nullptr)
      added.part = part_names_->of(*found.instance);
    if (found.instance != nullptr && found.instance->at.line != 0)
      file.places.emplace_back(found.instance->at, file.report.findings.size() - 1);
    if (!found.rule_text.empty() && !file.rule_texts.contains(found.rule))
      file.rule_texts[found.rule] = base::as_utf8(found.rule_text);
  }

  Triage& triage_;
  const CheckOptions& options_;
  loading::LoadedModel& loaded_;
  const model::Model& model_;
  std::optional<inspect::PartNames> part_names_;
  std::vector<FileDraft> files_;
};

}  // namespace

std::vector<FileReport> check_model(loading::LoadedModel& loaded, Triage& triage, const OwnRules& rules,
                                    Diagnostics& diagnostics) {
  ModelChecker checker(loaded, triage);
  const bool is_full = !triage.options.checks_only_own_rules;
  // A missing schema keeps own rules from working too.
  if (is_full || loaded.schema.is_empty()) {
    checker.check_schema();
    checker.check_rules_were_there();
  }
  checker.look_past_the_protocol();
  if (is_full) checker.inspect(diagnostics);
  checker.check_own_rules(rules, diagnostics);
  checker.check_links();
  return checker.finish();
}

}  // namespace stepgraph::checking
