// Another export of one model has no changes.

#include <fmt/core.h>

#include <regex>

#include "diff/revisions.hpp"

namespace test {
namespace {

std::string with_numbers_scaled(const std::string& text, double factor) {
  static const std::regex real(R"(-?\d+\.\d*(E[-+]?\d+)?)");
  std::string result;
  std::size_t end = 0;
  for (std::sregex_iterator match(text.begin(), text.end(), real); match != std::sregex_iterator(); ++match) {
    result += match->prefix().str() + fmt::format("{:.9E}", std::stod(match->str()) * factor);
    end = static_cast<std::size_t>(match->position() + match->length());
  }
  return result + text.substr(end);
}

// Takes a file in millimetres whose only lengths are in these entities.
std::string in_metres(const std::string& text) {
  Lines lines = lines_of(edited(text, {{"SI_UNIT(.MILLI.,.METRE.)", "SI_UNIT($,.METRE.)"}}));
  for (std::string& line : lines) {
    for (const char* entity : {"=CARTESIAN_POINT(", "=CIRCLE(", "=ELLIPSE(", "=CYLINDRICAL_SURFACE(",
                               "=TOROIDAL_SURFACE(", "=SPHERICAL_SURFACE("}) {
      if (line.find(entity) == std::string::npos) continue;
      const std::size_t values = line.rfind('\'');
      line = line.substr(0, values) + with_numbers_scaled(line.substr(values), 1e-3);
    }
  }
  return stepgraph::base::join(lines, "\n");
}

TEST(SameMeaning, OfAFileAndItself) {
  EXPECT_THAT(changes_of(fixture_text(), fixture_text()), IsEmpty());
  EXPECT_THAT(changes_of(house_text(), house_text()), IsEmpty());
}

TEST(SameMeaning, OfEachRealFileAndItsShuffledCopy) {
  NEEDS_SHARED();
  int files = 0;
  int with_components = 0;
  for (const char* folder : {"corpus", "exports"}) {
    for (const fs::directory_entry& entry : fs::directory_iterator(shared(folder))) {
      if (stepgraph::format_named_by(entry.path()) != stepgraph::FileFormat::part21) continue;
      const std::string text = corpus_text(entry.path());
      const std::string copy = shuffled(text, static_cast<unsigned>(text.size()));
      const stepgraph::Comparison comparison = compared(text, copy);
      EXPECT_THAT(headings_of(comparison), IsEmpty()) << entry.path();
      EXPECT_THAT(headings_of(compared(text, copy, record_options())), IsEmpty()) << entry.path();
      ++files;
      if (!comparison.is_of_instances) ++with_components;
    }
  }
  EXPECT_GE(files, 75);
  EXPECT_GE(with_components, 60);
}

TEST(SameMeaning, InAnotherUnitProtocolAndHeader) {
  const std::string other = edited(in_metres(fixture_text()), {{"2026-12-20", "2027-01-05"}});
  EXPECT_THAT(changes_of(fixture_text(), shuffled(other, 1)), IsEmpty());
  EXPECT_THAT(changes_of(fixture_text(), saved(fixture_document(), Protocol::ap242).text), IsEmpty());
  EXPECT_THAT(changes_of(fixture_text(), other, record_options()), Not(IsEmpty()));
}

TEST(SameMeaning, OfRealSplinesAndColoursInAnotherUnit) {
  NEEDS_SHARED();
  for (const char* name : {"as1-oc-214.stp", "io1-cm-214.stp", "splinecage_cc2.stp", "freecad_c_tant_cc2.step"}) {
    const std::string text = corpus_text(name);
    const stepgraph::Comparison comparison = compared(text, shuffled(in_metres(text), 2));
    EXPECT_THAT(headings_of(comparison), IsEmpty()) << name;
    EXPECT_THAT(comparison.doubts, IsEmpty()) << name;
  }
}

TEST(SameMeaning, WhereverAFrameLiesOnItsSurfaceAndALoopStarts) {
  const std::string other =
      edited(fixture_text(), {{"#54=AXIS2_PLACEMENT_3D('',#9,#38,#10)", "#54=AXIS2_PLACEMENT_3D('',#21,#38,#18)"},
                              {"(#17,#24,#29,#32)", "(#29,#32,#17,#24)"},
                              {"(#34,#44,#53)", "(#53,#34,#44)"}});
  const stepgraph::Comparison comparison = compared(fixture_text(), other);
  EXPECT_THAT(headings_of(comparison), IsEmpty());
  EXPECT_THAT(comparison.doubts, IsEmpty());
}

// The second is in AP203, with other faces, a revision for each of its nine products, and two other shades.
TEST(SameMeaning, OfAs1FromTwoExporters) {
  NEEDS_SHARED();
  NEEDS_JUDGE(occt);
  const stepgraph::Comparison comparison = compared(corpus_text("as1-oc-214.stp"), corpus_text("as1-tu-203.stp"));
  Lines headings = headings_of(comparison);
  EXPECT_EQ(std::erase_if(headings, [](const std::string& heading) { return heading.ends_with(" revision"); }), 9U);
  EXPECT_THAT(headings, ElementsAre("colour as1/plate", "colour as1/rod-assembly/rod"));
  EXPECT_EQ(comparison.doubts.size(), 5U);
}

// The third as1 has a longer bolt, and other names and frames for its subassemblies.
TEST(SameMeaning, IsFoundBeneathOtherNames) {
  NEEDS_SHARED();
  NEEDS_JUDGE(occt);
  const Lines changes = changes_of(corpus_text("as1-oc-214.stp"), corpus_text("as1-id-203.stp"));
  EXPECT_THAT(changes, Not(Contains(testing::AnyOf(testing::StartsWith("added"), testing::StartsWith("removed")))));
  EXPECT_THAT(changes, Contains(testing::MatchesRegex(R"(shape .*/bolt: volume 3200.* → 3436.*\(6 occurrences\))")));
  EXPECT_THAT(changes, Not(Contains(testing::StartsWith("shape as1/plate"))));
}

}  // namespace
}  // namespace test
