// A comparison as text, and as a page that needs no network and no script.

#include <fmt/core.h>

#include "base/text.hpp"
#include "change/diff/reports/reports.hpp"
#include "io/html.hpp"

namespace stepgraph::comparing {
namespace {

void write_record_lines(const Change& change, base::Output& output) {
  if (change.kind != "added") output.write(fmt::format("- {}\n", base::printable(value_text(change.old_value))));
  if (change.kind == "removed") return;
  const std::string attributes = change.aspect.empty() ? "" : fmt::format("  ({})", change.aspect);
  output.write(fmt::format("+ {}{}\n", base::printable(value_text(change.new_value)), attributes));
}

void write_component_line(const Change& change, base::Output& output) {
  std::string text = change.aspect.empty() ? "" : change.aspect + ": ";
  text += difference_text(change);
  if (const std::string remarks = remarks_text(change); !remarks.empty()) text += fmt::format("  ({})", remarks);
  output.write(fmt::format("  {:<8}  {}\n", change.kind, base::printable(text)));
}

constexpr std::string_view page_style = R"(
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; max-width: 80em; margin: 2em auto; padding: 0 1em; }
table { border-collapse: collapse; width: 100%; }
th, td { text-align: left; vertical-align: top; padding: 0.3em 0.7em; border-bottom: 1px solid #e6e9ee; }
td { overflow-wrap: anywhere; white-space: pre-line; }
td:nth-child(2) { font-weight: 600; white-space: nowrap; }
.old:not(:empty) { background: #fde7e5; }
.new:not(:empty) { background: #e3f4e6; }
.guess td:last-child { background: #ffe08a; }
)";

void write_table_row(const Change& change, base::Output& output) {
  std::string remarks = remarks_text(change);
  if (change.kind == "shape" || std::holds_alternative<toolbox::Placement>(change.new_value))
    remarks = difference_text(change) + (remarks.empty() ? "" : "\n" + remarks);
  output.write(fmt::format("<tr{}><td>{}<td>{}<td>{}<td class=\"old\">{}<td class=\"new\">{}<td>{}</tr>\n",
                           change.is_guess ? " class=\"guess\"" : "", io::html_text(change.subjects.front().path),
                           io::html_text(change.kind), io::html_text(change.aspect),
                           io::html_text(value_text(change.old_value, change.unit)),
                           io::html_text(value_text(change.new_value, change.unit)), io::html_text(remarks)));
}

}  // namespace

void write_as_text(const Comparison& comparison, base::Output& output) {
  const std::string* last_path = nullptr;
  for (const Change& change : comparison.changes) {
    if (comparison.is_of_instances) {
      write_record_lines(change, output);
      continue;
    }
    const std::string& path = change.subjects.front().path;
    if (last_path == nullptr || *last_path != path) output.write(base::printable(path) + "\n");
    last_path = &path;
    write_component_line(change, output);
  }
  output.write(fmt::format("{}{}.\n", comparison.changes.empty() ? "" : "\n", summary_text(comparison)));
  for (const std::string& sentence : scope_sentences(comparison)) output.write(base::printable(sentence) + "\n");
}

void write_as_html(const Comparison& comparison, base::Output& output) {
  const auto name_of = [](const std::string& file) { return file.empty() ? "nothing" : io::html_text(file); };
  output.write(io::html_start("Changes", page_style));
  output.write(fmt::format("<p>From {} to {}. <strong>{}.</strong></p>\n", name_of(comparison.old_file),
                           name_of(comparison.new_file), io::html_text(summary_text(comparison))));
  if (!comparison.changes.empty()) {
    output.write(fmt::format("<table>\n<tr><th>{}<th>Change<th>Of<th>Old<th>New<th>Remarks</tr>\n",
                             comparison.is_of_instances ? "Record" : "Component"));
    for (const Change& change : comparison.changes) write_table_row(change, output);
    output.write("</table>\n");
  }
  for (const std::string& sentence : scope_sentences(comparison))
    output.write(fmt::format("<p>{}</p>\n", io::html_text(sentence)));
  output.write(io::html_end());
}

}  // namespace stepgraph::comparing
