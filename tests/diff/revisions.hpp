#pragma once

// Makes revisions of a file, and compares them.

#include <random>

#include "change/diff/reports/wording.hpp"
#include "stepgraph/diff.hpp"
#include "support/documents.hpp"

namespace test {

inline stepgraph::DiffOptions diff_options() {
  stepgraph::DiffOptions options;
  options.library = with_dictionary().library;
  options.geometry.uses_cache = false;
  return options;
}
inline stepgraph::DiffOptions record_options() {
  stepgraph::DiffOptions options = diff_options();
  options.compares_instances = true;
  return options;
}

inline stepgraph::Comparison compared(const std::string& before, const std::string& after,
                                      const stepgraph::DiffOptions& options = diff_options()) {
  stepgraph::Diagnostics diagnostics;
  return diff(stepgraph::Input::text(before, "old"), stepgraph::Input::text(after, "new"), options, diagnostics);
}

/// Each is like `material Fixture/Pin density`.
inline Lines headings_of(const stepgraph::Comparison& comparison) {
  Lines headings;
  for (const stepgraph::Change& change : comparison.changes) {
    const std::string aspect = change.aspect.empty() ? "" : " " + change.aspect;
    headings.push_back(change.kind + " " + change.subjects.at(0).path + aspect);
  }
  return headings;
}

/// Each is a heading, with the values and the remarks.
inline Lines changes_of(const std::string& before, const std::string& after,
                        const stepgraph::DiffOptions& options = diff_options()) {
  const stepgraph::Comparison comparison = compared(before, after, options);
  Lines lines = headings_of(comparison);
  for (std::size_t index = 0; index < lines.size(); ++index) {
    lines[index] += ": " + stepgraph::comparing::difference_text(comparison.changes[index]);
    const std::string remarks = stepgraph::comparing::remarks_text(comparison.changes[index]);
    if (!remarks.empty()) lines[index] += " (" + remarks + ")";
  }
  return lines;
}

/// Replaces texts, each of which must be there.
inline std::string edited(std::string text, std::initializer_list<std::pair<std::string, std::string>> edits) {
  for (const auto& [from, to] : edits) {
    EXPECT_NE(text.find(from), std::string::npos) << from;
    text = stepgraph::base::replace_all(text, from, to);
  }
  return text;
}

inline std::string with_records(const std::string& text, const std::string& records) {
  return std::string(text).insert(text.rfind("ENDSEC;"), records + "\n");
}

/// Takes Part 21 with one record to a line, and gives those another order and other numbers.
inline std::string shuffled(const std::string& text, unsigned seed) {
  std::mt19937_64 random(seed);
  // An odd factor takes the numbers below a power of two to each other.
  const std::uint64_t factor = random() | 1;
  constexpr std::uint64_t numbers = std::uint64_t{1} << 24;
  Lines lines = lines_of(text);
  for (std::string& line : lines) {
    std::string renumbered;
    bool is_in_string = false;
    for (std::size_t at = 0; at < line.size(); ++at) {
      renumbered += line[at];
      if (line[at] == '\'') is_in_string = !is_in_string;
      if (is_in_string || line[at] != '#' || !stepgraph::base::is_digit(line[at + 1])) continue;
      std::uint64_t number = 0;
      for (; stepgraph::base::is_digit(line[at + 1]); ++at) number = 10 * number + (line[at + 1] - '0');
      renumbered += std::to_string(number / numbers * numbers + number * factor % numbers + 1);
    }
    line = renumbered;
  }
  const auto is_a_record = [](const std::string& line) { return line.starts_with('#'); };
  for (auto first = lines.begin(); first != lines.end();) {
    const auto end = std::find_if_not(first, lines.end(), is_a_record);
    std::shuffle(first, end, random);
    first = std::find_if(end, lines.end(), is_a_record);
  }
  return stepgraph::base::join(lines, "\n") + "\n";
}

inline std::string fixture_text() { return contents(source("examples/fixture.stp")); }
inline std::string house_text() { return contents(source("examples/buildings/house.ifc")); }
/// Returns a file of the corpus with one record to a line.
inline std::string corpus_text(const fs::path& name) {
  return convert(stepgraph::Input::file(shared("corpus") / name), stepgraph::Format::part21).text;
}

}  // namespace test
