#include "check/check_model.hpp"

#include <fnmatch.h>

#include <algorithm>

#include "base/encoding.hpp"
#include "exchange/lines.hpp"
#include "schemas/errata.hpp"
#include "validate/check.hpp"

namespace stepgraph::checking {
namespace {

// On one line, up to the next instance.
std::string source_at(std::string_view text) {
  constexpr std::size_t longest = 200;
  std::string source;
  bool is_quoted = false;
  for (const char c : text.substr(0, 2 * longest)) {
    is_quoted = is_quoted != (c == '\'');
    if (source.size() >= longest && base::is_ascii(c)) break;
    if (!base::is_space(c)) source += c;
    if (c == ' ' && !source.ends_with(' ')) source += c;
    if (c == ';' && !is_quoted) return base::printable(source);
  }
  return base::printable(source) + "...";
}

bool is_ignored(const CheckOptions& options, const std::string& rule, const std::string& kind) {
  return std::ranges::any_of(options.ignore, [&](const std::string& pattern) {
    const auto matches = [&](const std::string& name) {
      return fnmatch(pattern.c_str(), name.c_str(), FNM_CASEFOLD) == 0;
    };
    return matches(rule) || matches(rule.substr(0, rule.find('.'))) || matches(kind);
  });
}

class FileChecker {
 public:
  FileChecker(LoadedModel loaded, const CheckOptions& options)
      : options_(options), loaded_(std::move(loaded)), files_{{{loaded_.name, loaded_.schema.id(), loaded_.base}}} {
    const std::vector<model::Source>& sources = model_.interface.sources;
    for (std::size_t i = 1; i < sources.size(); ++i)
      files_.push_back({{sources[i].name, loaded_.schema.id(), sources[i].iri + "#"}});
  }

  void check_schema() {
    const schemas::Entry& entry = loaded_.schema.entry;
    if (loaded_.schema.is_empty()) {
      report().rules_missing = loaded_.cure;
      return add({.kind = "schema", .rule = "schema", .message = "nothing can be checked: " + loaded_.cure});
    }
    if (entry.is_built_in()) {
      report().rules_missing = fmt::format(
          "the built-in dictionary has only structure; `stepgraph schema fetch {}` gets the rules", entry.id);
    }
    validate::Findings found =
        validate::check(model_, {options_.budget, options_.threads, loading::progress_of(options_, "checking")});
    report().evaluated = found.evaluated;
    for (validate::Finding& finding : found.all) {
      if (finding.kind == "unknown_entity" && (entry.is_built_in() || finding.rule.starts_with('!'))) {
        finding.severity = Severity::warning;
        finding.message = fmt::format("{} is not checked: {}", finding.rule, loaded_.cure);
      }
      std::string_view fault = schemas::erratum(entry.id, finding.rule);
      if (fault.empty() && finding.instance != nullptr)
        fault = schemas::erratum(model_, *finding.instance, finding.rule, finding.rule_text);
      if (!fault.empty()) {
        finding.severity = Severity::warning;
        finding.message += fmt::format("; the published rule is at fault, as {}", fault);
      }
      add(finding);
    }
    for (const auto& [rule, skipped] : found.not_evaluated) {
      if (!is_ignored(options_, rule, "not_evaluated")) report().not_evaluated += skipped.count;
      add({skipped.instance, Severity::warning, "not_evaluated", rule,
           fmt::format("{} could not be evaluated{}: {}", rule,
                       skipped.count > 1 ? fmt::format(" here and {} more times", skipped.count - 1) : "",
                       skipped.reason)});
    }
  }

  std::vector<FileReport> finish(const checking::OwnRules& rules, Diagnostics& diagnostics) {
    const std::vector<base::Bytes> texts = std::exchange(loaded_.texts, {});
    const std::vector<links::Problem> problems = std::exchange(loaded_.problems, {});
    rules.apply(std::move(loaded_), options_, diagnostics, [&](const validate::Finding& finding) { add(finding); });
    report().evaluated += rules.size();
    for (const links::Problem& one : problems)
      add_unless_ignored({{}, one.at.line, one.severity, one.kind, one.kind, one.message}, options_,
                         files_[one.source].report);
    std::vector<FileReport> reports;
    for (std::size_t i = 0; i < files_.size(); ++i) {
      if (i < texts.size()) add_sources(files_[i], texts[i].view());
      for (auto& [rule, wording] : files_[i].rule_texts)
        files_[i].report.rule_texts.push_back({rule, std::move(wording)});
      reports.push_back(std::move(files_[i].report));
    }
    return reports;
  }

 private:
  struct File {
    FileReport report;
    std::vector<std::pair<base::Position, std::size_t>> places;
    std::map<std::string, std::string> rule_texts;
  };

  FileReport& report() { return files_.front().report; }

  void add(const validate::Finding& found) {
    const model::Instance* instance = found.instance;
    const model::Moved origin = instance != nullptr ? model_.interface.origin_of(instance->id) : model::Moved();
    File& file = files_[origin.source];
    if (!add_unless_ignored(
            {instance != nullptr ? std::optional(origin.own_id) : std::nullopt,
             instance != nullptr ? instance->at.line : found.line, found.severity, std::string(found.kind), found.rule,
             model_.interface.with_own_numbers(found.message, origin.source)},
            options_, file.report))
      return;
    if (instance != nullptr && instance->at.line != 0)
      file.places.emplace_back(instance->at, file.report.findings.size() - 1);
    if (!found.rule_text.empty() && !file.rule_texts.contains(found.rule))
      file.rule_texts[found.rule] = base::as_utf8(found.rule_text);
  }

  static void add_sources(File& file, std::string_view text) {
    std::ranges::sort(file.places, {}, [](const auto& place) { return place.first.line; });
    const char newline = exchange::newline_of(text);
    std::uint32_t line = 1;
    for (const auto& [at, index] : file.places) {
      for (; line < at.line && !text.empty(); ++line) {
        text.remove_prefix(std::min(text.find(newline), text.size() - 1) + 1);
      }
      if (at.column <= text.size()) file.report.findings[index].source = source_at(text.substr(at.column - 1));
    }
  }

  const CheckOptions& options_;
  LoadedModel loaded_;
  /// Keeps the model after the rules have taken `loaded_`.
  std::shared_ptr<const model::Model> owner_ = loaded_.model;
  const model::Model& model_ = *owner_;
  std::vector<File> files_;
};

}  // namespace

bool add_unless_ignored(Finding finding, const CheckOptions& options, FileReport& report) {
  if (is_ignored(options, finding.rule, finding.kind)) return ++report.ignored == 0;
  if (options.strict) finding.severity = Severity::error;
  report.findings.push_back(std::move(finding));
  return true;
}

std::vector<FileReport> check_model(LoadedModel loaded, const CheckOptions& options, const OwnRules& rules,
                                    Diagnostics& diagnostics) {
  FileChecker checker(std::move(loaded), options);
  checker.check_schema();
  return checker.finish(rules, diagnostics);
}

}  // namespace stepgraph::checking
