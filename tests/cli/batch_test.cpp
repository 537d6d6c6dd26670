// A batch does a file again exactly if its result could differ.

#include <nlohmann/json.hpp>

#include "support/support.hpp"

namespace test {
namespace {

std::string pump_schema(const std::string& rule) {
  return "SCHEMA pumps; ENTITY pump; flow : REAL; WHERE wr1 : " + rule + "; END_ENTITY; END_SCHEMA;";
}

class Resuming : public testing::Test {
  void SetUp() override {
    scratch_file("in/pump.stp", part21("#1=PUMP(5.);", "PUMPS"));
    scratch_file("schemas/pumps.exp", pump_schema("flow > 0"));
  }

 protected:
  // Runs a batch into `out`, and tells whether it ran any job. A job that is run gets a new record.
  static bool does_work(const std::string& command) {
    shell("find out/.batch -type f -exec touch -d 2001-01-01 {} +");
    shell("STEPGRAPH_SCHEMA_PATH=schemas stepgraph batch " + command + " -o out");
    EXPECT_TRUE(fs::exists(scratch("out/batch.json"))) << command;
    return !shell("find out/.batch -type f -newermt 2002-01-01").out.empty();
  }

  static Lines broken_rules() {
    Lines rules;
    const nlohmann::json report = nlohmann::json::parse(contents(scratch("out/report.json")));
    for (const nlohmann::json& file : report.at("files")) {
      for (const nlohmann::json& finding : file.at("findings")) rules.push_back(finding.at("rule"));
    }
    return rules;
  }
};

TEST_F(Resuming, APublishedSchemaThatArrivesIsUsed) {
  NEEDS_SHARED();
  scratch_file("zero.stp", part21("#1=DIRECTION('',(0.,0.,0.));"));
  shell("stepgraph batch check zero.stp -o out");
  EXPECT_THAT(broken_rules(), Not(Contains("direction.wr1")));
  shell("STEPGRAPH_SCHEMA_PATH=" + quoted(shared("schemas")) + " stepgraph batch check zero.stp -o out");
  EXPECT_THAT(broken_rules(), Contains("direction.wr1"));
}

TEST_F(Resuming, AChangedSchemaIsUsed) {
  EXPECT_TRUE(does_work("check in"));
  EXPECT_FALSE(does_work("check in"));
  EXPECT_THAT(broken_rules(), Not(Contains("pump.wr1")));
  scratch_file("schemas/pumps.exp", pump_schema("flow > 9"));
  EXPECT_TRUE(does_work("check in"));
  EXPECT_THAT(broken_rules(), Contains("pump.wr1"));
}

TEST_F(Resuming, ARuleThatJoinsItsFolderIsUsed) {
  scratch_file("rules/none.rq", "SELECT ?this { ?this a <urn:stepgraph:pumps#pump> FILTER(false) }");
  EXPECT_TRUE(does_work("check in --rules rules"));
  EXPECT_FALSE(does_work("check in --rules rules"));
  scratch_file("rules/any.rq", "SELECT ?this { ?this a <urn:stepgraph:pumps#pump> }");
  EXPECT_TRUE(does_work("check in --rules rules"));
  EXPECT_THAT(broken_rules(), Contains(HasSubstr("any")));
}

TEST_F(Resuming, AChangedInputOrFlagCounts) {
  EXPECT_TRUE(does_work("convert in"));
  EXPECT_FALSE(does_work("convert in"));
  scratch_file("in/pump.stp", part21("#1=PUMP(7.);", "PUMPS"));
  EXPECT_TRUE(does_work("convert in"));
  EXPECT_TRUE(does_work("convert in --mapping compact"));
  EXPECT_FALSE(does_work("convert in --mapping compact"));
  fs::remove(scratch("out/pump.ttl"));
  EXPECT_TRUE(does_work("convert in --mapping compact"));
}

TEST_F(Resuming, AChangedLinkedFileCounts) {
  ASSERT_EQ(shell("stepgraph split " + quoted(source("examples/fixture.stp")) + " -o set").status, 0);
  EXPECT_TRUE(does_work("convert set/ISO-10303.p21"));
  EXPECT_FALSE(does_work("convert set/ISO-10303.p21"));
  shell("find set -type f ! -name ISO-10303.p21 | head -1 | xargs -d '\\n' sed -i 's/^DATA;/DATA; /'");
  EXPECT_TRUE(does_work("convert set/ISO-10303.p21"));
}

// The record is made to look as version 0.1.0 wrote it: the size, the time and a digest, and then the status.
TEST_F(Resuming, ARecordThatNamesNoSchemasIsNotTrusted) {
  EXPECT_TRUE(does_work("convert in"));
  shell(R"(for record in out/.batch/*; do printf '190 -4639838471 9f3c\n0 0\n' >"$record"; done)");
  EXPECT_TRUE(does_work("convert in"));
  EXPECT_FALSE(does_work("convert in"));
}

}  // namespace
}  // namespace test
