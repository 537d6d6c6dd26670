// A check's report for people.

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "base/cancellation.hpp"
#include "base/text.hpp"
#include "check/report.hpp"

namespace stepgraph::reports {
namespace {

std::string on_one_line(std::string_view text) {
  std::string line;
  for (const char c : text) {
    if (!base::is_space(c)) {
      line += c;
    } else if (!line.ends_with(' ')) {
      line += ' ';
    }
  }
  return line;
}

// It is empty for a rule that has no text.
std::string rule_line(const FileReport& file, const std::string& rule) {
  constexpr std::size_t longest_rule = 600;
  const auto found = std::ranges::find(file.rule_texts, rule, &FileReport::RuleText::rule);
  if (found == file.rule_texts.end() || found->text.empty()) return "";
  const std::string text = on_one_line(found->text);
  return "  " + base::printable(text.substr(0, longest_rule)) + (text.size() > longest_rule ? " ...\n" : "\n");
}

std::string finding_lines(const FileReport& file, const Finding& finding) {
  std::string text = "  " + base::printable(file.path);
  if (finding.line != 0) text += fmt::format(":{}", finding.line);
  text += ": ";
  if (finding.instance) text += fmt::format("#{}: ", *finding.instance);

  std::vector<std::string> lines;
  for (const std::string_view line : base::split(finding.message, '\n')) lines.push_back(base::printable(line));
  text += base::join(lines, "\n      ") + "\n";
  if (!finding.source.empty()) text += "      " + finding.source + "\n";
  return text;
}

std::string group_heading(const FindingGroup& group) {
  std::string heading = fmt::format("{}: {}", severity_word(group.first), base::printable(group.first.rule));
  if (group.first.kind != group.first.rule) heading += fmt::format(" ({})", group.first.kind);
  return fmt::format("{}, {}\n", heading, base::counted(group.all.size(), "finding"));
}

std::string totals_text(std::span<const FileReport> files) {
  std::size_t errors = 0, warnings = 0, known = 0;
  std::uint64_t ignored = 0, evaluated = 0, not_evaluated = 0;
  for (const FileReport& file : files) {
    for (const Finding& finding : file.findings) {
      if (finding.known) {
        ++known;
      } else if (finding.severity == Severity::error) {
        ++errors;
      } else {
        ++warnings;
      }
    }
    ignored += file.ignored;
    evaluated += file.evaluated;
    not_evaluated += file.not_evaluated;
  }
  std::string text = base::counted(errors, "error") + ", " + base::counted(warnings, "warning");
  if (known > 0) text += fmt::format(", {} in the baseline", known);
  if (ignored > 0) text += fmt::format(", {} ignored", ignored);
  return fmt::format("{}; {} evaluated, {} not evaluated", text, base::counted(evaluated, "rule"), not_evaluated);
}

void write_file_text(const FileReport& file, base::Output& output) {
  constexpr std::size_t most_shown = 5;
  for (const FindingGroup& group : groups_of(file))
    output.write(group_heading(group) + details_of(file, group, most_shown) + "\n");
  std::string name = base::printable(file.path);
  if (!file.schema.empty()) name += fmt::format(" ({})", file.schema);
  output.write(fmt::format("{}: {}\n", name, totals_text({&file, 1})));
  if (!file.rules_missing.empty()) output.write(fmt::format("The schema's {}.\n", unchecked_rules_note(file)));
}

}  // namespace

std::string details_of(const FileReport& file, const FindingGroup& group, std::size_t most_shown) {
  base::stop_if_cancelled();
  const std::size_t shown = std::min(most_shown, group.all.size());
  std::string text = rule_line(file, group.first.rule);
  for (const Finding* finding : std::span(group.all).first(shown)) text += finding_lines(file, *finding);
  if (shown < group.all.size())
    text += fmt::format("  and {} more; --format json lists all\n", group.all.size() - shown);
  return text;
}

void write_text(const Report& report, base::Output& output) {
  const bool has_several_files = report.files.size() > 1;
  for (const FileReport& file : report.files) {
    write_file_text(file, output);
    if (has_several_files) output.write("\n");
  }
  if (has_several_files) output.write(fmt::format("{} files: {}\n", report.files.size(), totals_text(report.files)));
}

}  // namespace stepgraph::reports
