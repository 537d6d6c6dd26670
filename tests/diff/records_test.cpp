// Comparing records, whatever their numbers.

#include "diff/revisions.hpp"

namespace test {
namespace {

// The schema of these records is not at hand.
std::string unknown_file(std::string_view data) { return part21(data, "HOUSEHOLD"); }

TEST(RecordChanges, ShowOnlyTheRecordThatWasEdited) {
  const std::string after = edited(fixture_text(), {{"(4.,0.,25.)", "(4.,0.,26.)"}});
  EXPECT_THAT(changes_of(fixture_text(), after, record_options()),
              ElementsAre("changed #183 coordinates: #183=CARTESIAN_POINT('',(4.,0.,25.)) → "
                          "#183=CARTESIAN_POINT('',(4.,0.,26.))"));
  EXPECT_THAT(changes_of(fixture_text(), shuffled(after, 5), record_options()), ElementsAre(HasSubstr("(4.,0.,26.)")));
}

TEST(RecordChanges, ShowWhatComponentsDoNot) {
  const std::string after = edited(fixture_text(), {{"'unspecified'", "'Acme'"}});
  EXPECT_THAT(changes_of(fixture_text(), after), IsEmpty());
  EXPECT_THAT(headings_of(compared(fixture_text(), after, record_options())), ElementsAre("changed #259 name"));
}

TEST(RecordChanges, KnowSetsFromLists) {
  const auto headings_after = [](const std::string& from, const std::string& to) {
    return headings_of(compared(fixture_text(), edited(fixture_text(), {{from, to}}), record_options()));
  };
  EXPECT_THAT(headings_after("(#34,#44,#53)", "(#53,#34,#44)"), IsEmpty());
  EXPECT_THAT(headings_after("(#17,#24,#29,#32)", "(#24,#17,#29,#32)"), ElementsAre("changed #33 edge_list"));
}

TEST(RecordChanges, AreFoundWithoutASchemaAndInCycles) {
  const std::string ring = unknown_file("#1=CUP('a',#2);\n#2=CUP('b',#3);\n#3=CUP('b',#1);\n#4=SHELF((#1));");
  EXPECT_THAT(changes_of(ring, shuffled(ring, 6)), IsEmpty());
  EXPECT_THAT(headings_of(compared(ring, edited(ring, {{"'a'", "'c'"}}))), ElementsAre("changed #1 attribute 1"));
  EXPECT_THAT(headings_of(compared(ring, edited(ring, {{"SHELF((#1))", "TRAY(#1)"}}))),
              ElementsAre("removed #4", "added #4"));
  EXPECT_THAT(compared(ring, ring).compared, HasSubstr("no components were found"));
}

TEST(RecordChanges, TellEqualRecordsApartByTheirReferrers) {
  const std::string cups = unknown_file("#1=CUP();\n#2=CUP();\n#3=OWNS('Ann',#1);\n#4=OWNS('Bo',#2);\n#5=CRACK(#1);");
  EXPECT_THAT(headings_of(compared(cups, edited(cups, {{"CRACK(#1)", "CRACK(#2)"}}))),
              testing::AllOf(Not(IsEmpty()), testing::Each(testing::StartsWith("changed "))));
}

TEST(RecordChanges, AreThoseThatWereSeededInRealFiles) {
  NEEDS_SHARED();
  for (const char* name : {"as1-oc-214.stp", "bricscad_roof_ifc2x3.ifc", "ap209_ATS3Mod0-outresult.stp"}) {
    const std::string text = corpus_text(name);
    const char* point = text.find("IFCCARTESIANPOINT(") != std::string::npos ? "POINT((" : "CARTESIAN_POINT(";
    for (unsigned seed = 0; seed < 10; ++seed) {
      const std::size_t record = text.find(point, std::mt19937(seed)() % text.rfind(point));
      const std::string after = std::string(text).insert(text.find("))", record), ",7.125");
      EXPECT_THAT(changes_of(text, shuffled(after, seed), record_options()), ElementsAre(HasSubstr(",7.125))")))
          << name << ' ' << seed;
    }
  }
}

}  // namespace
}  // namespace test
