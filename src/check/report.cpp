// The formats of a check's report.

#include <algorithm>

#include "loading/handles.hpp"
#include "io/quoting.hpp"
#include "io/target.hpp"
#include "base/encoding.hpp"
#include "base/xml.hpp"
#include "rdf/iri.hpp"
#include "rdf/syntax.hpp"
#include "stepgraph/check.hpp"

namespace stepgraph {
namespace {

using io::in_quotes;
using Group = std::vector<const Finding*>;

std::string_view word_for(Severity severity) { return severity == Severity::error ? "error" : "warning"; }

// By rule and kind, with errors first. Known findings are left out.
std::vector<Group> groups_of(const FileReport& file) {
  std::map<std::tuple<bool, std::string_view, std::string_view>, Group> by_rule;
  for (const Finding& one : file.findings) {
    if (!one.known) by_rule[{one.severity != Severity::error, one.rule, one.kind}].push_back(&one);
  }
  std::vector<Group> groups;
  groups.reserve(by_rule.size());
  for (auto& entry : by_rule) groups.push_back(std::move(entry.second));
  return groups;
}

std::string text_of_rule(const FileReport& file, const std::string& rule) {
  const auto found = std::ranges::find(file.rule_texts, rule, &FileReport::RuleText::rule);
  std::string text;
  for (const char c : found != file.rule_texts.end() ? found->text : "") {
    if (!base::is_space(c) || !text.ends_with(' ')) text += base::is_space(c) ? ' ' : c;
  }
  return text;
}

std::string lines_of(const std::string& message) {
  std::vector<std::string> lines;
  std::ranges::transform(base::split(message, '\n'), std::back_inserter(lines), base::printable);
  return base::join(lines, "\n      ");
}

std::string describe(const FileReport& file, const Group& group, std::size_t shown) {
  constexpr std::size_t longest_rule = 600;
  std::string text;
  if (const std::string rule = text_of_rule(file, group.front()->rule); !rule.empty())
    text += "  " + base::printable(rule.substr(0, longest_rule)) + (rule.size() > longest_rule ? " ...\n" : "\n");
  for (const Finding* one : std::span(group).first(std::min(shown, group.size()))) {
    text +=
        fmt::format("  {}{}: {}{}\n", base::printable(file.path), one->line != 0 ? fmt::format(":{}", one->line) : "",
                    one->instance ? fmt::format("#{}: ", *one->instance) : "", lines_of(one->message));
    if (!one->source.empty()) text += "      " + one->source + "\n";
  }
  return group.size() > shown ? text + fmt::format("  and {} more; --format json lists all\n", group.size() - shown)
                              : text;
}

std::string summary_of(std::span<const FileReport> files) {
  std::array<std::size_t, 3> counts{};
  FileReport all;
  for (const FileReport& file : files) {
    for (const Finding& one : file.findings) ++counts[one.known ? 2 : one.severity == Severity::error ? 0 : 1];
    all.ignored += file.ignored;
    all.evaluated += file.evaluated;
    all.not_evaluated += file.not_evaluated;
  }
  return fmt::format("{}, {}{}{}; {} evaluated, {} not evaluated", base::counted(counts[0], "error"),
                     base::counted(counts[1], "warning"),
                     counts[2] > 0 ? fmt::format(", {} in the baseline", counts[2]) : "",
                     all.ignored > 0 ? fmt::format(", {} ignored", all.ignored) : "",
                     base::counted(all.evaluated, "rule"), all.not_evaluated);
}

void write_text(const Report& report, base::Output& out) {
  constexpr std::size_t shown = 5;
  for (const FileReport& file : report.files) {
    const std::string name = base::printable(file.path) + (file.schema.empty() ? "" : " (" + file.schema + ")");
    for (const Group& group : groups_of(file)) {
      const Finding& first = *group.front();
      out.write(fmt::format("{}: {}{}, {}\n{}\n", word_for(first.severity), base::printable(first.rule),
                            first.kind == first.rule ? "" : " (" + first.kind + ")",
                            base::counted(group.size(), "finding"), describe(file, group, shown)));
    }
    out.write(fmt::format("{}: {}\n", name, summary_of({&file, 1})));
    if (!file.rules_missing.empty())
      out.write(fmt::format("The schema's rules were not checked: {}.\n", file.rules_missing));
    if (report.files.size() > 1) out.write("\n");
  }
  if (report.files.size() > 1) out.write(fmt::format("{} files: {}\n", report.files.size(), summary_of(report.files)));
}

void write_json(const Report& report, base::Output& out) {
  out.write("{\"files\":[");
  for (const FileReport& file : report.files) {
    out.write(fmt::format("{}\n{{\"path\":{},\"schema\":{},\"findings\":[", &file == report.files.data() ? "" : ",",
                          in_quotes(file.path), in_quotes(file.schema)));
    for (const Finding& one : file.findings) {
      out.write(fmt::format(
          R"({}  {{"instance":{},"line":{},"severity":"{}","kind":{},"rule":{},"message":{}{}{}}})",
          &one == file.findings.data() ? "\n" : ",\n", one.instance ? std::to_string(*one.instance) : "null",
          one.line != 0 ? std::to_string(one.line) : "null", word_for(one.severity), in_quotes(one.kind),
          in_quotes(one.rule), in_quotes(one.message), one.source.empty() ? "" : ",\"source\":" + in_quotes(one.source),
          one.known ? ",\"known\":true" : ""));
    }
    out.write(fmt::format(R"(],"ignored":{},"rules":{{"evaluated":{},"not_evaluated":{}{}}}}})", file.ignored,
                          file.evaluated, file.not_evaluated,
                          file.rules_missing.empty()
                              ? ""
                              : ",\"missing\":" + in_quotes("rules were not checked: " + file.rules_missing)));
  }
  out.write("\n]}\n");
}

// A suite for each file, and a case for each rule that has findings. One more case stands for all the others.
void write_junit(const Report& report, base::Output& out) {
  constexpr std::size_t shown = 100;
  out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"stepgraph check\">\n");
  for (const FileReport& file : report.files) {
    const std::vector<Group> groups = groups_of(file);
    const std::string path = base::xml_escaped(file.path);
    const auto fails = [&](const Group& group) { return report.fails(*group.front()); };
    out.write(fmt::format("  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"0\" skipped=\"{}\">\n", path,
                          groups.size() + 1, std::ranges::count_if(groups, fails), file.rules_missing.empty() ? 0 : 1));
    for (const Group& group : groups) {
      const Finding& first = *group.front();
      const std::string details = base::xml_escaped(describe(file, group, shown));
      out.write(fmt::format("    <testcase classname=\"{}\" name=\"{} ({})\">{}</testcase>\n", path,
                            base::xml_escaped(first.rule), base::xml_escaped(first.kind),
                            fails(group)
                                ? fmt::format(R"(<failure type="{}" message="{}">{}</failure>)",
                                              word_for(first.severity), base::xml_escaped(first.message), details)
                                : "<system-out>" + details + "</system-out>"));
    }
    out.write(fmt::format("    <testcase classname=\"{}\" name=\"other rules\">{}</testcase>\n  </testsuite>\n", path,
                          file.rules_missing.empty() ? ""
                                                     : "<skipped message=\"rules were not checked: " +
                                                           base::xml_escaped(file.rules_missing) + "\"/>"));
  }
  out.write("</testsuites>\n");
}

void write_shacl(const Report& report, base::Output& out) {
  const auto is_new = [](const Finding& one) { return !one.known; };
  const bool conforms = std::ranges::none_of(
      report.files, [&](const FileReport& file) { return std::ranges::any_of(file.findings, is_new); });
  out.write(
      fmt::format("@prefix sh: <http://www.w3.org/ns/shacl#> .\n@prefix rdfs: <{}> .\n"
                  "@prefix check: <urn:stepgraph:check#> .\n\n[] a sh:ValidationReport ;\n  sh:conforms {}",
                  rdf::ns::rdfs, conforms));
  for (const FileReport& file : report.files) {
    if (!file.rules_missing.empty())
      out.write(" ;\n  rdfs:comment " + in_quotes(file.path + ": rules were not checked: " + file.rules_missing));
    for (const Finding& one : file.findings) {
      if (one.known) continue;
      out.write(fmt::format(
          " ;\n  sh:result [ a sh:ValidationResult ; sh:focusNode <{}> ; sh:resultSeverity sh:{} ;\n"
          "    sh:sourceConstraintComponent check:{} ; check:rule {} ; check:file {} ;{}\n    sh:resultMessage {} ]",
          one.instance ? fmt::format("{}i{}", file.base, *one.instance) : rdf::file_iri(file.path),
          one.severity == Severity::error ? "Violation" : "Warning", one.kind, in_quotes(one.rule),
          in_quotes(file.path), one.line != 0 ? fmt::format(" check:line {} ;", one.line) : "",
          in_quotes(one.message)));
    }
  }
  out.write(" .\n");
}

}  // namespace

void Report::write(const Destination& destination, std::optional<ReportFormat> format) const {
  static constexpr std::array writers{write_text, write_json, write_junit, write_shacl};
  const std::string ending = base::lower(io::path_of(destination).extension().string());
  const ReportFormat by_ending = ending == ".json"  ? ReportFormat::json
                                 : ending == ".xml" ? ReportFormat::junit
                                 : ending == ".ttl" ? ReportFormat::shacl
                                                    : ReportFormat::text;
  io::Target target(destination);
  base::BufferedOutput out(target.output());
  writers[static_cast<std::size_t>(format.value_or(by_ending))](*this, out);
  out.flush();
  target.commit();
}

}  // namespace stepgraph
