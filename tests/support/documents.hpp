#pragma once

#include <cmath>
#include <sstream>

#include "base/text.hpp"
#include "support/checks.hpp"

namespace test {

using namespace stepgraph::toolbox;

inline Document document_of(const stepgraph::Input& input, const stepgraph::Options& options = with_dictionary()) {
  stepgraph::Diagnostics diagnostics;
  return Document::open(input, options, diagnostics);
}
inline Document corpus_document(const std::string& name) {
  return document_of(stepgraph::Input::file(shared("corpus") / name));
}
inline Document fixture_document() { return document_of(stepgraph::Input::file(source("examples/fixture.stp"))); }

inline Dictionary dictionary_of(const fs::path& path) {
  stepgraph::Diagnostics diagnostics;
  return Dictionary::open(stepgraph::Input::file(path), {}, diagnostics);
}
inline Document classified_end_mill() {
  stepgraph::Diagnostics diagnostics;
  Document document = document_of(stepgraph::Input::file(source("examples/end_mill/end_mill.stp")));
  assign_all(document, dictionary_of(source("examples/end_mill/tools.p21")),
             read_assignments(stepgraph::Input::file(source("examples/end_mill/classes.csv")), {}, diagnostics));
  return document;
}

inline Converted saved(const Document& document, std::optional<Protocol> protocol = {}) {
  std::ostringstream text;
  stepgraph::Diagnostics diagnostics;
  document.save(stepgraph::Destination::stream(text), diagnostics, protocol);
  Converted result{text.str()};
  for (const auto& one : diagnostics.all()) result.messages.push_back(one.message);
  return result;
}
inline Document reopened(const Document& document) { return document_of(stepgraph::Input::text(saved(document).text)); }

/// The errors of a full check that an earlier state of the file, under the same schema, did not have.
inline Lines new_errors(const std::string& before, const std::string& after) {
  const auto errors = [](stepgraph::FileReport report) {
    std::erase_if(report.findings, [](const auto& one) { return one.severity != stepgraph::Severity::error; });
    return findings_of(report);
  };
  stepgraph::Options options = with_published();
  const stepgraph::FileReport report = checked(after, options);
  EXPECT_GT(report.evaluated, 0U);
  options.schema = report.schema;
  const Lines old = errors(checked(before, options));
  Lines added = errors(report);
  std::erase_if(added, [&](const std::string& one) { return std::ranges::count(old, one) > 0; });
  return added;
}

/// The rows of one kind that Open CASCADE's reader prints, without that first cell.
inline Lines by_occt(const fs::path& file, const std::string& kind) {
  const Outcome judged = shell(quoted(built("tests/judges/occt_xcaf")) + " " + quoted(file) + " >occt.tsv");
  EXPECT_EQ(judged.status, 0) << file << judged.err;
  return lines_of(shell("grep '^" + kind + "' occt.tsv | cut -f2-").out);
}

/// An edit adds no error, keeps the old instances, and leaves Open CASCADE with the same parts in the same places.
inline void expect_undisturbed(const fs::path& original, const Document& edited) {
  const std::string text = saved(edited).text;
  const std::string before = saved(document_of(stepgraph::Input::file(original))).text;
  EXPECT_THAT(new_errors(before, text), IsEmpty()) << original;
  Lines old = sorted(instances_of(before));
  std::erase_if(old, [](const std::string& line) { return line.find("APPLICATION_PROTOCOL_DEFINITION") != line.npos; });
  EXPECT_TRUE(std::ranges::includes(sorted(instances_of(text)), old)) << original;
  const Lines parts = by_occt(original, "[lv]");
  EXPECT_THAT(parts, Not(IsEmpty()));
  EXPECT_EQ(by_occt(scratch_file("edited.stp", text), "[lv]"), parts) << original;
}

inline std::vector<Vector> leaf_origins(const Document& document) {
  std::vector<Vector> origins;
  for (const Component& one : document.assembly().components()) {
    if (one.children().empty()) origins.push_back(one.global().origin());
  }
  return origins;
}

/// Each row starts with x, y and z.
inline void expect_origins(std::vector<Vector> origins, const Lines& rows) {
  EXPECT_EQ(origins.size(), rows.size());
  for (const std::string& row : rows) {
    Vector wanted;
    std::istringstream(row) >> wanted.x >> wanted.y >> wanted.z;
    const auto found = std::ranges::find_if(origins, [&](const Vector& one) {
      return std::hypot(one.x - wanted.x, one.y - wanted.y, one.z - wanted.z) < 0.01;
    });
    ASSERT_NE(found, origins.end()) << row;
    origins.erase(found);
  }
}

}  // namespace test
