// A check's report as one page, which needs no network and no script.

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>

#include "base/cancellation.hpp"
#include "base/text.hpp"
#include "check/embedded.hpp"
#include "check/report.hpp"
#include "io/html.hpp"

namespace stepgraph::reports {
namespace {

using io::html_text;

std::string tag_for(std::string_view word) { return fmt::format(R"(<span class="tag {0}">{0}</span>)", word); }

std::string_view failing_text(FailOn level) {
  switch (level) {
    case FailOn::damage: return "A file fails if it has damage.";
    case FailOn::error: return "A file fails if it has any error.";
    case FailOn::warning: return "A file fails if it has any finding.";
    case FailOn::never: return "Findings fail no file.";
  }
  throw Error("there is no such level to fail on");
}

void write_file_table(const Report& report, base::Output& output) {
  const auto fails = [&](const FileReport& file) { return Verdict(report, file).fails; };
  output.write(
      fmt::format("<p><strong>{} of {} failed.</strong> {} With {} a receiver gets a wrong or unusable model, what is "
                  "{} is worth a "
                  "look, and what is {} only breaks the letter of the schema.</p>\n",
                  std::ranges::count_if(report.files, fails), base::counted(report.files.size(), "file"),
                  failing_text(report.fail_on), tag_for("damage"), tag_for("doubtful"), tag_for("formal")));
  output.write("<table>\n<tr><th>Verdict<th>File<th>Damage<th>Doubtful<th>Formal<th>Schema\n");
  for (std::size_t index = 0; index < report.files.size(); ++index) {
    const FileReport& file = report.files[index];
    const Verdict verdict(report, file);
    output.write(fmt::format("<tr><td>{}<td><a href=\"#file-{}\">{}</a><td>{}<td>{}<td>{}<td>{}{}\n",
                             tag_for(verdict.word()), index + 1, html_text(file.path), verdict.damage, verdict.doubtful,
                             verdict.formal, html_text(file.schema),
                             file.rules_missing.empty() ? "" : " (rules not checked)"));
  }
  output.write("</table>\n");
}

// A fault in many files has one cause, which the sender can mend once.
void write_rule_table(const Report& report, base::Output& output) {
  struct Tally {
    std::size_t files = 0;
    std::size_t findings = 0;
    std::string_view advice;
  };
  std::map<std::pair<Impact, std::string_view>, Tally, std::greater<>> tallies;
  for (const FileReport& file : report.files) {
    for (const FindingGroup& group : groups_of(report, file)) {
      if (group.first.impact == Impact::formal) continue;
      Tally& tally = tallies[{group.first.impact, group.first.rule}];
      tally = {tally.files + 1, tally.findings + group.all.size(), group.first.advice};
    }
  }
  if (tallies.empty()) return;
  output.write("<h2>Over all files</h2>\n<table>\n<tr><th>Impact<th>Rule<th>Files<th>Findings<th>What it means\n");
  for (const auto& [key, tally] : tallies) {
    output.write(fmt::format("<tr><td>{}<td>{}<td>{}<td>{}<td>{}\n", tag_for(impact_word(key.first)),
                             html_text(key.second), tally.files, tally.findings, html_text(tally.advice)));
  }
  output.write("</table>\n");
}

void write_group_html(const FileReport& file, const FindingGroup& group, base::Output& output) {
  base::stop_if_cancelled();
  const Finding& first = group.first;
  const bool is_open = first.impact == Impact::damage || first.kind == "schema";
  const std::size_t shown = std::min<std::size_t>(first.impact == Impact::damage ? 200 : 20, group.all.size());
  output.write(fmt::format("<details{}><summary>{} {} ({}), {}</summary>\n", is_open ? " open" : "",
                           tag_for(impact_word(first.impact)), html_text(first.rule), html_text(first.kind),
                           base::counted(group.all.size(), severity_word(first))));
  output.write(
      fmt::format("<p>{}<code>{}</code></p>\n", html_text(first.advice), html_text(text_of_rule(file, first.rule))));
  output.write("<table>\n<tr><th>Part<th>Line<th>Instance<th>Finding\n");
  for (const Finding* finding : std::span(group.all).first(shown)) {
    output.write(fmt::format("<tr><td>{}<td>{}<td>{}<td>{}<code>{}</code>\n", html_text(finding->part),
                             finding->line != 0 ? std::to_string(finding->line) : "",
                             finding->instance ? fmt::format("#{}", *finding->instance) : "",
                             html_text(finding->message), html_text(finding->source)));
  }
  output.write("</table>\n");
  if (shown < group.all.size())
    output.write(fmt::format("<p>There are {} more. A report in CSV or JSON has all.</p>\n", group.all.size() - shown));
  output.write("</details>\n");
}

void write_file_html(const Report& report, std::size_t index, base::Output& output) {
  const FileReport& file = report.files[index];
  output.write(fmt::format("<h2 id=\"file-{}\">{} {}</h2>\n", index + 1, tag_for(Verdict(report, file).word()),
                           html_text(file.path)));
  if (!file.rules_missing.empty())
    output.write(fmt::format("<p>The schema's {}.</p>\n", html_text(unchecked_rules_note(file))));
  std::vector<FindingGroup> groups = groups_of(report, file);
  for (const FindingGroup& group : groups) write_group_html(file, group, output);
  if (groups.empty()) output.write("<p>There is no finding.</p>\n");
  const auto known = std::ranges::count(file.findings, true, &Finding::known);
  if (known > 0 || file.ignored > 0)
    output.write(fmt::format("<p>Not listed: {} in the baseline, and {} ignored.</p>\n", known, file.ignored));
}

}  // namespace

void write_html(const Report& report, base::Output& output) {
  output.write(io::html_start("Check report", checking::embedded_file("report.css")));
  write_file_table(report, output);
  if (report.files.size() > 1) write_rule_table(report, output);
  for (std::size_t index = 0; index < report.files.size(); ++index) write_file_html(report, index, output);
  output.write(io::html_end());
}

}  // namespace stepgraph::reports
