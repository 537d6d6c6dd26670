#include "commands/check.hpp"

#include <fmt/format.h>

#include "batch/stamp_file.hpp"
#include "common_flags.hpp"
#include "operands.hpp"

namespace stepgraph::cli {
namespace {

Choices<ReportFormat> report_formats() {
  return {{"text", ReportFormat::text},   {"json", ReportFormat::json}, {"junit", ReportFormat::junit},
          {"shacl", ReportFormat::shacl}, {"html", ReportFormat::html}, {"csv", ReportFormat::csv}};
}

void add_thresholds(Command& command, CheckOptions* options) {
  const auto add = [&](const char* name, const char* unit, double* value, const char* help) {
    command.add_flag(name, unit, value, fmt::format("{}; by default {}", help, *value)).sign = Flag::Sign::non_negative;
  };
  add("--widest-gap", "MM", &options->widest_gap, "A wider gap in a body is damage");
  add("--smallest-size", "MM", &options->smallest_size, "A shorter edge or a narrower face is doubtful");
  add("--validation-threshold", "PERCENT", &options->validation_percent, "How far a validation property may be off");
  command.add_flag("--no-validation-properties", "",
                   Flag::Action{[options] { options->recomputes_validation_properties = false; }},
                   "Do not recompute them, and so start no geometry kernel");
}

void warn_of_missing_rules(const Report& report, Diagnostics& diagnostics) {
  for (const FileReport& file : report.files) {
    if (file.rules_missing.empty()) continue;
    diagnostics.add({Severity::warning, {file.path}, "the schema's rules were not checked: " + file.rules_missing});
  }
}

}  // namespace

FileFormat file_format_of_report(ReportFormat format) {
  switch (format) {
    case ReportFormat::text: return FileFormat::text;
    case ReportFormat::json: return FileFormat::json;
    case ReportFormat::junit: return FileFormat::xml;
    case ReportFormat::shacl: return FileFormat::turtle;
    case ReportFormat::html: return FileFormat::html;
    case ReportFormat::csv: return FileFormat::csv;
  }
  throw Error(Error::Kind::internal, "there is no such format of a report");
}

CheckCommand::CheckCommand()
    : Command("check", "Check files or folders for damage, and against their schemas' rules and your own",
              "check incoming/ --fail-on damage -o report.html") {
  add_output(*this, &output);
  add_choice("--format", report_formats(), &format, listing_format_help);
  Flag& rules = add_rules(*this, &options.rules);
  rules.value_name = "FILE";
  rules.help = "A SELECT whose rows are findings, an IDS, a folder of them, SHACL shapes, or SWRL";
  add_switch("--only-rules", &options.checks_only_own_rules, "Apply only --rules, and look for no other fault");
  add_list("--ignore", "RULE,...", &options.ignore, "A rule, an entity's rules or a kind of finding; * is any text");
  const Choices<FailOn> levels{
      {"damage", FailOn::damage}, {"error", FailOn::error}, {"warning", FailOn::warning}, {"never", FailOn::never}};
  add_choice("--fail-on", levels, &options.fail_on, "What makes the exit status 1; by default an error");
  add_switch("--require-rules", &options.requires_rules, "Also fail if a rule could not be checked");
  const auto add_impacts = [this](const std::string& path) { options.impacts.emplace_back(path); };
  add_flag("--impacts", "FILE.csv", Flag::Each{add_impacts}, "Your own table of what is damage, doubtful or formal");
  add_thresholds(*this, &options);
  const auto set_baseline = [this](const std::string& path) { options.baseline = path; };
  add_flag("--baseline", "FILE", Flag::Once{set_baseline}, "An earlier JSON report, whose findings do not fail");
  const auto trust = [this](const std::string& path) { options.trust.emplace_back(path); };
  add_flag("--trust", "FILE.pem", Flag::Each{trust}, "Certificates that each input's signature must lead to");
  add_reasoner(*this, &options.reasoner);
  Flag& budget =
      add_flag("--budget", "STEPS", &options.budget, "For one rule on one instance; by default 20 million and more");
  budget.sign = Flag::Sign::positive;
  add_derived(*this, &options);
  add_geometry(*this, &densities, &options.geometry);
  add_inputs(*this, &inputs, &options);
  add_stamp_file(*this, &stamp_file);
}

void CheckCommand::run(Diagnostics& diagnostics) const {
  std::vector<FileFormat> offered;
  for (const auto& choice : report_formats()) offered.push_back(file_format_of_report(choice.second));
  output.check_ending(offered, format.has_value());

  Report report;
  stamp_used_files(stamp_file,
                   [&] { report = check(inputs_of(inputs), densities.given_to(options, diagnostics), diagnostics); });
  report.write(output.destination(), format);

  // A report that the user sees at once tells this itself.
  const bool is_shown = output.path.empty() && format.value_or(ReportFormat::text) == ReportFormat::text;
  if (!is_shown) warn_of_missing_rules(report, diagnostics);
  const std::size_t failures = report.failures();
  if (failures == 0) return;
  const std::string_view noun = failures == 1 ? "finding" : "findings";
  diagnostics.add({Severity::error, {}, fmt::format("the check failed with {} {}", failures, noun)});
}

std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace stepgraph::cli
